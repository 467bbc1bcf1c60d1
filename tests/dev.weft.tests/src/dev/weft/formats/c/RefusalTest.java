package dev.weft.formats.c;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.weft.Workspace;
import dev.weft.engine.Request;
import dev.weft.engine.result.Outcome;
import dev.weft.model.source.Diagnostic;
import dev.weft.model.source.Diagnostics;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What has no translation is refused at its place, which {@code @} marks. */
class RefusalTest {
    @TempDir
    Path folder;

    static Stream<List<String>> refusals() {
        return Stream.of(
                List.of("`goto`", "void k(int *x) {\n again: if (--*x)\n  @goto again;\n}"),
                List.of("is recursive", "int k(int n) {\n  return n ? n * @k(n - 1) : 1;\n}"),
                List.of("is recursive", "void b();\nvoid a() { b(); }\nvoid b() { @a(); }\nvoid k() { a(); }"),
                List.of("`printf`", "#include <stdio.h>\nvoid k(int x) {\n\t@printf(\"%d\", x);\n}"),
                List.of("`malloc`", "#include <stdlib.h>\nvoid k(void) {\n  int *p   =  @malloc(4); *p = 1;\n}"),
                List.of("no body", "int other(int);\nint k(int x) { return @other(x); }"),
                List.of("`tanh`", "#include <math.h>\ndouble k(double x) { return @tanh(x); }"),
                List.of("exponent 2", "#include <math.h>\ndouble k(double x) { return @pow(x, 3); }"),
                List.of("`struct s *`", "struct s { int a; };\nint k(struct s *@p) { return p->a; }"),
                List.of("structures", "struct { int a; } s;\nint k(void) {\n  return @s.a;\n}"),
                List.of("`long double`", "int k(int x) {\n  long double @y = x;\n  return y;\n}"),
                List.of("`_Complex float`", "float k(_Complex float @z) { return z; }"),
                List.of("`int (*)(int)`", "int k(int (*@f)(int)) { return f(1); }"),
                List.of("one array", "void k(int *a, int *b) {\n  int *p = a;\n  @p = b;\n  *p = 1;\n}"),
                List.of("one array", "int k(int *a, int *b) { return @a < b; }"),
                List.of("one array", "int k(int *a, int *b, int c) { return *(@c ? a : b); }"),
                List.of("other elements", "int k(float *a) { return *@(int *) a; }"),
                List.of("other elements", "int k(int a[4][4]) { return (@(int (*)[2]) a)[1][1]; }"),
                List.of("a number is needed", "long k(int *a) { return (long) @a; }"),
                List.of("into a pointer", "int k(void) { return *@(int *) 4096; }"),
                List.of("as `p` may", "int k(int *a) { int *p = 0; if (*a) p = a; return !@p; }"),
                List.of("as `p` may", "void k(int *a) { while (@a) { int *p = 0; if (*a) p = a; a = p; } }"),
                List.of("`void` has no elements", "int k(void *@a) { return a != 0; }"),
                List.of("no element", "int k(int x) { return @(&x)[1]; }"),
                List.of("cannot be changed", "void k(int **a) { @a[0] = a[1]; }"),
                List.of("`const`", "const int t[2] = {1, 2};\nvoid k(void) { @((int *) t)[0] = 1; }"),
                List.of("size of `v`", "int k(int *n) {\n  int m = *n;\n  int @v[m];\n  return v[0];\n}"),
                List.of("assembly", "void k(void) { @__asm__(\"nop\"); }"),
                List.of("`case`", "void k(int *x) { switch (*x) { case 0: if (x[1]) { @case 1: ++*x; } } }"),
                List.of("`goto`", "#define LEAVE goto end\nvoid k(void) {\n\n  @LEAVE;\n  end: ;\n}"),
                List.of(
                        "undeclared identifier 'y'",
                        "#define A 1000\nint k(void) {\n  return A /* é */ + A * A +\n  A + @y;\n}"),
                List.of("expected ';'", "int k(void) {\n  return 1@\n}"),
                List.of("'absent.h' file not found", "\n#include @\"absent.h\"\n"),
                List.of("defines no function", "@int x;"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void pointsAtTheCause(List<String> refusal) throws IOException {
        String marked = refusal.get(1);
        Path file = Files.writeString(folder.resolve("k.c"), marked.replace("@", ""));
        Outcome outcome = Workspace.run(new Request(Request.Stage.MAP, List.of(file)));
        assertEquals(List.of(), outcome.bugs());
        assertTrue(outcome.hasErrors());
        Diagnostic error = outcome.diagnostics().get(0);
        String before = marked.substring(0, marked.indexOf('@'));
        assertTrue(error.message().contains(refusal.get(0)), error::toString);
        assertEquals(
                new Location(
                        file.toString(), before.split("\n", -1).length, before.length() - before.lastIndexOf('\n')),
                error.location());
    }

    @Test
    void boundsWhatInliningCopies() throws IOException {
        String source = IntStream.range(0, 30)
                .mapToObj(i -> "void f%d(int *x) { f%d(x); f%2$d(x); }\n".formatted(i + 1, i))
                .collect(Collectors.joining("", "void f0(int *x) { ++*x; }\n", ""));
        Path file = Files.writeString(folder.resolve("k.c"), source);
        ModelException refusal =
                assertThrows(ModelException.class, () -> new CFormat().translate(file, new Diagnostics()));
        assertTrue(refusal.getMessage().contains("with its calls expanded"), refusal::getMessage);
    }
}
