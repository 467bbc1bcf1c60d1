package dev.weft.dsl;

import static dev.weft.Workspace.assertError;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Habits from C and half-typed files get a message with the cure, and never a silent other meaning. */
class SlipsTest {
    private static String kernel(String body) {
        return "kernel k(in x: i32[4], out s: i32) {\n" + body + "\n}\ndesign Main { run k on Mesh; data x = 1..4; }";
    }

    @Test
    void incrementsAreNotTakenForSigns() {
        assertError("there is no `++`", kernel("s^++;"));
        assertError("there is no `++`", kernel("s = s^++ + 1;"));
        assertError("there is no `--`", kernel("s = x[^--s];"));
    }

    @Test
    void signsAndCommentsAreNoIncrements() {
        assertEquals("6", Workspace.output(Workspace.verified(kernel("s = 3--1 + - -2; // s++")), "s"));
    }

    @Test
    void statementsOfC() {
        assertError("`for i in 0..<n", kernel("for ^(int i = 0; i < 4; i++) { }"));
        assertError("`var x: i32 = 0;`", kernel("^int z = 3;"));
        assertError("no `break`", kernel("while true { ^break; }"));
        assertError("braces", kernel("if (s > 0) ^s = 1;"));
        assertError("compare with `==`", kernel("if s ^= 1 { }"));
        assertError("no preprocessor", "^#include <stdio.h>");
        assertError("`function f(", "^void f(int x) { }");
        assertError("follows its name", "kernel k(int ^n) { }");
    }

    @Test
    void expressionsOfC() {
        assertError("both sides", kernel("s = 1.^;"));
        assertError("both sides", kernel("s = ^.5;"));
        assertError("`i32(x)`", kernel("s = (i32) ^x[0];"));
        assertError("`a[i][j]`", kernel("s = x[1^, 2];"));
        assertError("square brackets", kernel("var t: i32[2] = ^{1, 2};"));
    }

    @Test
    void theNextLineIsNoUnit() {
        assertError("expected `;`", kernel("s = ^1\ns = 2;"));
        assertError("is a `;` or an operator missing", kernel("s = ^1\nfinish(s);"));
    }

    @Test
    void whatIsNotClosedIsNamedAtItsStart() {
        assertError("this string is not closed", kernel("s = ^\"abc;"));
        assertError("this string is not closed", kernel("s = ^\"\"\"abc;"));
        assertError("this comment is not closed", kernel("^/* abc"));
        assertError("this number is not complete", kernel("s = ^1e;"));
        assertError("this `{` is not closed", "kernel k ^{ if true { }\ndesign Main { run k on Mesh; }");
        assertError("this `{` is not closed", "architecture A is array ^{ pe P { } // }");
    }

    @Test
    void onlyAnInnerBlockMayHideAParameter() {
        assertError("already declared on line 1", kernel("var ^s = 1;"));
        assertEquals("0", Workspace.output(Workspace.verified(kernel("{ var s = 1; }")), "s"));
    }

    @Test
    void elementsHaveNoNames() {
        assertError("have no names", kernel("var t: i32[2] = [^b = 1, a = 2];"));
    }

    @Test
    void sharedListsCannotGrowWithoutBound() {
        assertError(
                "a list has at most", "const a = [for i in 0..<1000: 0..<1000]; const b = ^[for i in 0..<1000: a];");
    }

    @Test
    void anEmptyOptionIsNotBlamedOnASemicolon(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.weft"), "kernel k { } design Main(n = 1) { run k on Mesh; }");
        Request request = new Request(Request.Stage.RUN, List.of(file)).withParameters(Map.of("n", ""));
        assertEquals(
                "--set n: the value is missing",
                assertThrows(UsageException.class, () -> Workspace.run(request)).getMessage());
    }

    @Test
    void hopsWithoutACrossbarAreReported() {
        String source = "kernel k { } architecture A extends Mesh { hops_per_cycle = 2; } design Main { run k on A; }";
        assertTrue(Workspace.run(source).diagnostics().get(0).message().contains("has no effect"));
    }
}
