package dev.weft.dsl.parse;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises the slips behind syntax errors, most of them habits from C, so that a message can give the cure. */
final class Slips {
    private static final Pattern COMMENT_OR_STRING = Pattern.compile(Nesting.COMMENT_OR_STRING);

    /** Before a number or a bracket, the two can only be signs. */
    private static final Pattern INCREMENT = Pattern.compile("(?:\\+\\+|--)(?![\\d(>])");

    /** The parser takes the name that starts the next line for the number's unit. */
    private static final Pattern NUMBER_ENDS_LINE =
            Pattern.compile("\\b(\\d\\w*+)[ \\t\\r]*+\\n\\s*+(?!(?:when|step|time|of|use)\\b)[\\p{L}_]");

    private static final Pattern DECLARATION =
            Pattern.compile("\\s*+(?:architecture|kernel|function|design|study)\\s++\\w");

    /** How much of a statement is looked at, on each side of the error. */
    private static final int REACH = 500;

    private static final String C_TYPE =
            "(?:void|int|unsigned|long|short|char|float|double|bool|u?int\\d+_t|[iuf]\\d+)";

    /** The first habit that a faulty statement shows explains it. */
    private static final List<Habit> HABITS = List.of(
            new Habit("^\\s*#", "there is no preprocessor; use `const` and `import`, and `//` for comments"),
            new Habit(
                    "^\\s*(?:unroll\\s+)?for\\s*(?:\\(|\\w+\\s*=)|\\.\\.\\.",
                    "a loop is written `for i in 0..<n { ... }`"),
            new Habit(
                    "^\\s*(?:break|continue)\\s*;", "there is no `break` or `continue`; use `if`, `while` or `return`"),
            new Habit("^\\s*const\\s+\\w+\\s+\\w", "a constant is declared as `const n = 4;`, outside kernel code"),
            new Habit(
                    "^[^\\[]*\\[\\s*(?:opcode|label|distance|operand)\\s*=|->.*\\bdistance\\s*=",
                    "a graph's lines are written `a: add;` and `a -> b distance 1;`"),
            new Habit("->.*->", "write each edge by itself, as in `a -> b; b -> c;`"),
            new Habit("^\\s*do\\s*\\{", "there is no `do`; use `while`"),
            new Habit("^\\s*(?:switch|elif|elsif)\\b.*\\{", "write `if ... { ... } else if ... { ... }`"),
            new Habit(
                    "^\\s*(?:" + C_TYPE + "\\s+)+\\w+\\s*\\(|^\\s*function\\b.*->",
                    "a function is declared as `function f(x: i32): i32 { ... }`"),
            new Habit(
                    "^\\s*(?:kernel|function)\\b.*[(,]\\s*(?:(?:in|out|inout|const)\\s+)?" + C_TYPE + "[\\s*]+\\w",
                    "a parameter's type follows its name, as in `in x: i32[n]`"),
            new Habit(
                    "^\\s*(?:" + C_TYPE + "|let|auto)\\s+\\w|^\\s*var\\s+\\w+\\s*\\[",
                    "a variable is declared as `var x: i32 = 0;` or `var a: i32[4];`"),
            new Habit("\\(\\s*" + C_TYPE + "\\s*\\)\\s*\\w", "a cast is written `i32(x)`"),
            new Habit(
                    "(?<![\\w.])(?:\\d+\\.(?![\\d.])|(?<![\\])])\\.\\d)",
                    "a decimal has digits on both sides of its point, as in `0.5` and `1.0`"),
            new Habit(
                    "^\\s*(?:if|while)\\b[^=]*[^=!<>]=(?!=)[^;]*\\{|^\\s*(?:expect|require)\\b[^=]*[^=!<>]=(?!=)",
                    "compare with `==`"),
            new Habit("^\\s*(?:if|else|while|for)\\b.*;", "a body stands in braces, even if it is one statement"),
            new Habit("=\\s*\\{", "a list stands in square brackets, as in `[1, 2]`"),
            new Habit("\\w\\[[^\\[\\](),]*,", "each dimension has its own brackets, as in `a[i][j]`"),
            new Habit(":\\s*\\w+\\[\\s*\\]", "an array's type states its size, as in `i32[n]`"),
            new Habit("['\\u2018\\u201C]", "a string stands in straight double quotes"),
            new Habit(
                    "^\\s*architecture\\b(?!.*\\b(?:is|extends)\\b).*\\{",
                    "an architecture names its family, as in `is array`, or `extends` another"));

    private final String code;

    private record Habit(Pattern sign, String cure) {
        Habit(String sign, String cure) {
            this(Pattern.compile(sign, Pattern.DOTALL), cure);
        }
    }

    /** A fault that lies elsewhere than where the parser gave up, or that it would not see at all. */
    record Slip(int offset, String message) {}

    Slips(String text) {
        code = COMMENT_OR_STRING.matcher(text).replaceAll(hidden -> blank(hidden.group()));
    }

    /** Keeps offsets and lines, and a string's first quote to stand for it. */
    private static String blank(String hidden) {
        char[] blank = hidden.toCharArray();
        for (int i = blank[0] == '"' ? 1 : 0; i < blank.length; i++) {
            blank[i] = blank[i] == '\n' ? '\n' : ' ';
        }
        return new String(blank);
    }

    /** {@code ++i} would parse as two signs, and silently mean {@code i}. */
    Optional<Slip> increment() {
        Matcher match = INCREMENT.matcher(code);
        if (!match.find()) {
            return Optional.empty();
        }
        return Optional.of(new Slip(
                match.start(),
                "there is no `" + match.group() + "`; write `i " + match.group().charAt(0)
                        + "= 1;`, or a loop as `for i in 0..<n { ... }`"));
    }

    /** The missing semicolon or brace that led to a syntax error. */
    Optional<Slip> omission(int error, boolean atEnd) {
        int start = statementStart(error);
        Matcher number = NUMBER_ENDS_LINE.matcher(code).region(start, Math.min(code.length(), error + 1));
        if (number.find()) {
            return Optional.of(new Slip(number.end(1) - 1, "expected `;` at the end of this line"));
        }
        if (!atEnd && !DECLARATION.matcher(code).region(start, code.length()).lookingAt()) {
            return Optional.empty();
        }
        Deque<Integer> open = new ArrayDeque<>();
        for (int i = 0; i < (atEnd ? code.length() : start); i++) {
            if (code.charAt(i) == '{') {
                open.push(i);
            } else if (code.charAt(i) == '}') {
                open.poll();
            }
        }
        return Optional.ofNullable(open.peek())
                .map(brace -> new Slip(brace, "this `{` is not closed; a `}` is missing in or after its block"));
    }

    /** How to write the statement that holds a syntax error. */
    Optional<String> cure(int error) {
        int end = Math.min(error, code.length());
        while (end < Math.min(code.length(), error + REACH) && !endsStatement(end)) {
            end++;
        }
        String statement = code.substring(statementStart(error), Math.min(code.length(), end + 1));
        return HABITS.stream()
                .filter(habit -> habit.sign().matcher(statement).find())
                .map(Habit::cure)
                .findFirst();
    }

    private int statementStart(int error) {
        int start = Math.min(error, code.length());
        while (start > Math.max(0, error - REACH) && !endsStatement(start - 1)) {
            start--;
        }
        return start;
    }

    private boolean endsStatement(int offset) {
        return ";{}".indexOf(code.charAt(offset)) >= 0;
    }
}
