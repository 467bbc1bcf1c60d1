package dev.weft.dsl.ide.mapping;

import dev.weft.engine.placement.Position;

/** What a user asks of a mapping. Operations go by the names that pins give them. */
public sealed interface Gesture {
    /** For a menu or an undo history. */
    String label();

    /** Pins an operation to exactly this position, with or without a time. */
    record Place(String operation, Position position) implements Gesture {
        @Override
        public String label() {
            return "Place " + operation;
        }
    }

    /** Pins an operation to another site. A time that it is pinned to stays if it can. */
    record Move(String operation, Position site) implements Gesture {
        @Override
        public String label() {
            return "Move " + operation;
        }
    }

    /** Pins each of two operations to the other's site. */
    record Swap(String first, String second) implements Gesture {
        @Override
        public String label() {
            return "Swap " + first + " and " + second;
        }
    }

    /** Pins an operation to the site where it is. */
    record Pin(String operation) implements Gesture {
        @Override
        public String label() {
            return "Pin " + operation;
        }
    }

    /** Leaves an operation to the mapper. */
    record Unpin(String operation) implements Gesture {
        @Override
        public String label() {
            return "Unpin " + operation;
        }
    }

    /** Pins every operation to its site and its time. */
    record FreezeAll() implements Gesture {
        @Override
        public String label() {
            return "Freeze all";
        }
    }

    /** Leaves every operation to the mapper. */
    record UnpinAll() implements Gesture {
        @Override
        public String label() {
            return "Unpin all";
        }
    }
}
