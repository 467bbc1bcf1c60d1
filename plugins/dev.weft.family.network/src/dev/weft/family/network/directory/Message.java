package dev.weft.family.network.directory;

/**
 * What a packet between cores, directories and memories carries.
 *
 * @param address that of a word
 * @param requester the terminal of the core that reads or writes
 */
public record Message(Kind kind, int address, int requester, long value) {
    /** A message class for each leg of a read, so that a redirected packet never waits for one of an earlier leg. */
    public static final int CLASSES = 4;

    /** A type of packet, told apart further by where it is bound. */
    public enum Kind {
        /** A read on its way to its home. */
        REQUEST("REQUEST", 0),
        /** A read for a core that is believed to hold the word. */
        C_REQ("C_REQ", 1),
        /** A read for a core that is believed to wait for the word. */
        OUTSTANDING("OUTSTANDING", 1),
        /** A read that has been at its home, and is not looked up again. */
        MISS("REQUEST", 2),
        /** A read that no directory hears of. */
        DIRECT("REQUEST", 2),
        WRITE("WRITE", 2),
        DATA("RESPONSE_DATA", 3),
        /** The answer to a {@link #C_REQ}. */
        HIT("RESPONSE_DATA", 3),
        UPDATE("RESPONSE_ADDR", 3),
        WRITTEN("WRITE_ACK", 3);

        private final String type;
        private final int messageClass;

        Kind(String type, int messageClass) {
            this.type = type;
            this.messageClass = messageClass;
        }

        /** Its name in a trace. */
        public String type() {
            return type;
        }

        public int messageClass() {
            return messageClass;
        }
    }

    public Message as(Kind other) {
        return new Message(other, address, requester, value);
    }

    public Message answer(Kind other, long word) {
        return new Message(other, address, requester, word);
    }
}
