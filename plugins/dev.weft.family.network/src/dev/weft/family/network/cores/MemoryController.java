package dev.weft.family.network.cores;

import dev.weft.family.network.directory.Message;
import dev.weft.family.network.directory.Message.Kind;
import dev.weft.family.network.directory.Tally.Event;
import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Memory;
import java.util.Map;

/** A memory tile. It serves reads and writes in the order of their arrival. */
final class MemoryController {
    private final Post post;
    private final AddressMap addresses;
    private final Map<Memory, Tensor> contents;
    private final int terminal;
    private final int latency;
    private final int interval;
    private long freeAt;
    private long accesses;

    /** The contents are those of all memories, of which it is asked only for its own words. */
    MemoryController(Machine.Seat seat, Post post, AddressMap addresses, Map<Memory, Tensor> contents) {
        this.post = post;
        this.addresses = addresses;
        this.contents = contents;
        terminal = seat.terminal();
        latency = seat.part().settings().get(CoreWords.LATENCY);
        interval = seat.part().settings().find(CoreWords.INTERVAL).orElse(latency);
    }

    void receive(Message access) {
        long start = Math.max(post.now(), freeAt);
        freeAt = start + interval;
        accesses++;
        post.after(start + latency - post.now(), () -> serve(access));
    }

    private void serve(Message access) {
        Memory array = addresses.arrayAt(access.address());
        int position = access.address() - addresses.baseOf(array);
        if (access.kind() == Kind.WRITE) {
            contents.get(array).set(position, access.value());
            post.send(terminal, access.as(Kind.WRITTEN));
            return;
        }
        post.count(Event.MEMORY_READS);
        post.send(terminal, access.answer(Kind.DATA, contents.get(array).get(position)));
        if (access.kind() == Kind.MISS) {
            post.send(terminal, access.as(Kind.UPDATE));
        }
    }

    /** The cycles in which it could start no further access. */
    long busyCycles() {
        return accesses * interval - Math.max(0, freeAt - post.now());
    }
}
