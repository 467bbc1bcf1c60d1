package dev.weft.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;

/** A command that has run, with its exit status and what it printed. */
record Terminal(int status, String out, String err) {
    static Terminal weft(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Terminal(status, out.toString(), err.toString());
    }
}
