package dev.weft.kernel.lower;

import dev.weft.kernel.op.Opcode;
import dev.weft.kernel.tree.Tag;
import dev.weft.model.source.Location;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Names the operations of one kernel: stem, opcode, ordinal and unroll indices, as in {@code acc.mul1[2]}.
 *
 * <p>The operations that compute a statement's value are numbered as the source has them, whether or not they
 * survive. Those in its subscripts and those that lowering adds come after. Where statements share a name, each
 * gets {@code #1}, {@code #2} and so on.
 */
public final class OperationNames {
    private final Set<String> pinned;
    private final Map<String, Integer> occurrences = new HashMap<>();

    public OperationNames(Set<String> pinned) {
        this.pinned = pinned;
    }

    /** The prefix is that of the call in which the statement runs, or empty. */
    public Statement statement(String prefix, Tag tag) {
        return new Statement(tag.stem().isEmpty() ? prefix : prefix + tag.stem() + ".", tag);
    }

    /** Numbers the operations of one statement. */
    public final class Statement {
        private final String prefix;
        private final Tag tag;
        private final Map<String, Integer> ordinals = new HashMap<>();

        private Statement(String prefix, Tag tag) {
            this.prefix = prefix;
            this.tag = tag;
        }

        public Location location() {
            return tag.location();
        }

        Name next(Opcode opcode, Location location) {
            Name name = new Name(this, location);
            name.settle(opcode);
            return name;
        }

        /** A name that is numbered only if its operation survives. */
        public Name deferred(Location location) {
            return new Name(this, location);
        }

        /** The prefix for the statements of a function that this statement calls. */
        public String call(String function) {
            return numbered(function) + ".";
        }

        private String numbered(String word) {
            return prefix + word + ordinals.merge(word, 1, Integer::sum);
        }
    }

    /** The name of one operation. */
    public final class Name {
        private final Statement statement;
        private final Location location;
        private String plain;
        private int occurrence;

        private Name(Statement statement, Location location) {
            this.statement = statement;
            this.location = location;
        }

        public Location location() {
            return location;
        }

        /** For an operation that lowering adds on behalf of this one. */
        Name sibling() {
            return statement.deferred(location);
        }

        void settle(Opcode opcode) {
            settle(opcode.text());
        }

        /** Gives it its ordinal, if it has none. */
        public void settle(String opcode) {
            if (plain == null) {
                plain = statement.numbered(opcode) + statement.tag.unrolled();
                occurrence = occurrences.merge(plain, 1, Integer::sum);
            }
        }

        boolean isPinned() {
            return plain != null && (pinned.contains(plain) || pinned.contains(plain + "#" + occurrence));
        }

        /** Final only once all names of the kernel are settled. */
        public String text() {
            return occurrences.get(plain) == 1 ? plain : plain + "#" + occurrence;
        }
    }
}
