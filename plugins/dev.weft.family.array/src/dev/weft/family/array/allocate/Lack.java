package dev.weft.family.array.allocate;

/**
 * Why a mapping's values and presets do not fit the hardware.
 *
 * @param owner a PE for {@link Kind#ROTATING} and {@link Kind#FIXED}, otherwise a row
 * @param cause as a clause
 */
public record Lack(Kind kind, int owner, String cause) implements FileFit.Verdict {
    /** What there is too little of. */
    public enum Kind {
        ROTATING("rotating registers"),
        FIXED("non-rotating registers"),
        SHARED("non-rotating registers in the shared files"),
        WRITE_PORT("write ports of the shared files"),
        ADDRESS_SLOT("issue slots for address operations");

        private final String plural;

        Kind(String plural) {
            this.plural = plural;
        }

        public String plural() {
            return plural;
        }
    }
}
