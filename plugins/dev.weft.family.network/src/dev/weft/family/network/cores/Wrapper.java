package dev.weft.family.network.cores;

import dev.weft.family.network.directory.Message;
import dev.weft.family.network.directory.Message.Kind;
import dev.weft.family.network.directory.Tally.Event;
import dev.weft.kernel.tree.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** The controller beside a core, which answers other cores' reads from its scratchpads without holding it up. */
final class Wrapper {
    private final Post post;
    private final AddressMap addresses;
    private final Map<Memory, Scratchpad> scratchpads;
    private final int terminal;
    private final int lookupCycles;
    private final int timeout;
    /** The merged reads, of which each other core has one at most. */
    private final List<Message> waiting = new ArrayList<>();
    /** The last shared word to arrive, which may not have reached its scratchpad yet. */
    private Message latched;

    private long served;

    Wrapper(Machine.Seat seat, Post post, AddressMap addresses, Map<Memory, Scratchpad> scratchpads, int timeout) {
        this.post = post;
        this.addresses = addresses;
        this.scratchpads = scratchpads;
        this.timeout = timeout;
        terminal = seat.terminal();
        lookupCycles = seat.part().settings().get(CoreWords.LOOKUP_CYCLES);
    }

    /** Null for an array that lies in memory. */
    Scratchpad scratchpad(Memory array) {
        return scratchpads.get(array);
    }

    /** Takes a read that a home has redirected. */
    void receive(Message read) {
        OptionalLong word = find(read.address());
        if (word.isPresent()) {
            answer(read, word.getAsLong());
        } else if (read.kind() == Kind.C_REQ) {
            post.after(lookupCycles, () -> forward(read, Event.STALE_HITS));
        } else {
            waiting.add(read);
            post.after(timeout, () -> {
                // An equal read may be a later one, whose time is not up.
                if (waiting.removeIf(other -> other == read)) {
                    forward(read, Event.MERGE_TIMEOUTS);
                }
            });
        }
    }

    /** Sees a shared word on its way to the core. */
    void watch(Message data) {
        latched = data;
        waiting.removeIf(read -> {
            if (read.address() == data.address()) {
                answer(read, data.value());
            }
            return read.address() == data.address();
        });
    }

    /** Between launches, since what one only reads the next may write. */
    void forget() {
        latched = null;
        scratchpads.values().forEach(Scratchpad::forget);
    }

    private OptionalLong find(int address) {
        if (latched != null && latched.address() == address) {
            return OptionalLong.of(latched.value());
        }
        Memory array = addresses.arrayAt(address);
        for (Scratchpad scratchpad : scratchpads.values()) {
            OptionalLong word = scratchpad.find(address, array, address - addresses.baseOf(array));
            if (word.isPresent()) {
                return word;
            }
        }
        return OptionalLong.empty();
    }

    private void answer(Message read, long word) {
        boolean isHit = read.kind() == Kind.C_REQ;
        post.count(isHit ? Event.DIRECTORY_HITS : Event.MERGED_READS);
        served++;
        post.after(lookupCycles, () -> post.send(terminal, read.answer(isHit ? Kind.HIT : Kind.DATA, word)));
    }

    private void forward(Message read, Event reason) {
        post.count(reason);
        post.send(terminal, read.as(Kind.MISS));
    }

    /** The reads of other cores that it has answered. */
    long served() {
        return served;
    }
}
