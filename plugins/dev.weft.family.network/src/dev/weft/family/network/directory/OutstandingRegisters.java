package dev.weft.family.network.directory;

/** One router's registers. Each input has one, with its last read that went on to a memory. */
final class OutstandingRegisters {
    private final Message[] reads;

    OutstandingRegisters(int inputs) {
        reads = new Message[inputs];
    }

    void set(int input, Message read) {
        reads[input] = read;
    }

    void clear(int address) {
        for (int input = 0; input < reads.length; input++) {
            if (reads[input] != null && reads[input].address() == address) {
                reads[input] = null;
            }
        }
    }

    /** The terminal of another core that fetches a read's word, or {@link Entries#NOBODY}. */
    int fetcherFor(Message read) {
        for (Message other : reads) {
            if (other != null && other.address() == read.address() && other.requester() != read.requester()) {
                return other.requester();
            }
        }
        return Entries.NOBODY;
    }
}
