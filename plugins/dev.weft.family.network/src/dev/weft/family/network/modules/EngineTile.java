package dev.weft.family.network.modules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;

/**
 * A tile that runs services of the engine. It takes one message at a time, first come first served, and sends its
 * answers when it has done. Its scratch-pad is a write-back cache that drops the line least recently used.
 */
final class EngineTile {
    private final Chip chip;
    private final int terminal;
    private final int serviceCycles;
    private final int lines;
    private final Map<Long, Boolean> dirtyByLine = new LinkedHashMap<>(16, 0.75f, true);
    private final Queue<Runnable> waiting = new ArrayDeque<>();
    private final List<Mail.Letter> answers = new ArrayList<>();
    private boolean isBusy;
    private long doneAt;
    private long busyCycles;
    private long misses;

    EngineTile(Chip chip, int terminal) {
        this.chip = chip;
        this.terminal = terminal;
        serviceCycles = chip.setting(ModuleVocabulary.SERVICE_CYCLES);
        lines = chip.setting(ModuleVocabulary.SCRATCH_PAD) / DeviceMemory.LINE;
    }

    Station stationOf(Service service) {
        return new Station(service.toString(), terminal, answers::add, this::accept);
    }

    void accept(Runnable effect) {
        waiting.add(effect);
        if (!isBusy) {
            serveNext();
        }
    }

    private void serveNext() {
        isBusy = !waiting.isEmpty();
        if (isBusy) {
            doneAt = chip.now() + serviceCycles;
            waiting.remove().run();
            busyCycles += doneAt - chip.now();
            chip.agenda().at(doneAt, () -> {
                answers.forEach(chip.mail()::post);
                answers.clear();
                serveNext();
            });
        }
    }

    void read(DeviceMemory.Region region) {
        touch(region, true, false);
    }

    void update(DeviceMemory.Region region) {
        touch(region, true, true);
    }

    /** Room that is written whole, so that nothing is fetched for it. */
    DeviceMemory.Region allocate(int bytes) {
        DeviceMemory.Region region = chip.memory().allocate(bytes);
        touch(region, false, true);
        return region;
    }

    /** The missing lines of a region are asked for at once. A write-back takes its bank, but is not waited for. */
    private void touch(DeviceMemory.Region region, boolean reads, boolean writes) {
        long start = doneAt;
        for (long line = region.firstLine(); line <= region.lastLine(); line++) {
            Boolean wasDirty = dirtyByLine.get(line);
            dirtyByLine.put(line, writes || Boolean.TRUE.equals(wasDirty));
            if (wasDirty == null && reads) {
                misses++;
                doneAt = Math.max(doneAt, chip.memory().access(line, start));
            }
            if (dirtyByLine.size() > lines) {
                long oldest = dirtyByLine.keySet().iterator().next();
                if (dirtyByLine.remove(oldest)) {
                    chip.memory().access(oldest, start);
                }
            }
        }
    }

    int terminal() {
        return terminal;
    }

    long busyCycles() {
        return busyCycles;
    }

    long misses() {
        return misses;
    }
}
