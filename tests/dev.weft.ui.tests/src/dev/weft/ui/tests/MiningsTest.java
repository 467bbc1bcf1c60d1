package dev.weft.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.weft.ui.DeclarationSpan;
import java.util.List;
import org.junit.jupiter.api.Test;

class MiningsTest extends FeedbackTestBase {
    private static final String VERIFIED = "II \\d+, \\d+ cycles, verified \\(full\\)";

    @Test
    void theyFollowEditsAndSayWhenTheyAreOutOfDate() throws Exception {
        open(KERNEL + DESIGN);
        awaitMinings("4: Run / 4: " + VERIFIED);
        type("design", "\n\ndesign");
        awaitMinings("6: Run / 6: " + VERIFIED + " \\(out of date\\)");
        replaceAndSave("== 8", "== 9");
        awaitMinings("6: Run / 6: " + VERIFIED + ", 1 expectation fails");
        replaceAndSave("+ x[i]", "+");
        awaitMinings("6: Run / 6: cannot be built");
        type("Main", "Other");
        awaitMinings("6: Run");
    }

    @Test
    void aChangedDataFilePutsThemOutOfDateUntilItIsBuilt() throws Exception {
        write("x.csv", "1 2 3 4");
        open(KERNEL + DESIGN.replace("[1, 2, 3, 4]", "\"x.csv\""));
        awaitMinings("4: Run / 4: " + VERIFIED);
        withoutAutoBuild(() -> {
            write("x.csv", "1 2 3 50");
            awaitMinings("4: Run / 4: " + VERIFIED + " \\(out of date\\)");
        });
        awaitMinings("4: Run / 4: " + VERIFIED + ", 1 expectation fails");
    }

    @Test
    void designsAreFoundInHalfTypedTextButNotInCommentsOrStrings() {
        String first = "design A { data x = \"} design B {\"; mapping { } /* } */ }";
        String text = "// design C {}\nkernel design() {}\n" + first + "\ndesign D(n = ";
        assertEquals(
                List.of(first, "design D(n = "),
                DeclarationSpan.designs(text).stream()
                        .map(design -> design.span().of(text))
                        .toList());
    }
}
