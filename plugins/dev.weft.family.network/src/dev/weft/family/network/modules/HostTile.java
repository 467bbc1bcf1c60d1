package dev.weft.family.network.modules;

import dev.weft.kernel.data.Tensor;
import dev.weft.kernel.tree.Program;
import dev.weft.model.source.Location;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Sources;
import dev.weft.model.source.Wording;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The host, which the engine sees as one more module. It writes each input in pieces of its port's size, and joins
 * the values that reach an output's port.
 */
final class HostTile {
    private final Chip chip;
    private final Instance instance;
    private final OutputQueue queue;
    private final Map<String, Tensor> outputs = new LinkedHashMap<>();
    private final Map<Port, Integer> received = new HashMap<>();

    HostTile(Chip chip, Station station, Instance instance) {
        this.chip = chip;
        this.instance = instance;
        queue = new OutputQueue(chip, station);
    }

    void start(Program kernel, Map<String, Tensor> inputs) {
        for (Program.DataParameter data : kernel.parameters()) {
            Port port = instance.port(instance.kind().port(data.name(), data.location()));
            if (port.isSink()) {
                outputs.put(data.name(), new Tensor(data.type()));
                received.put(port, 0);
                listen(port);
            } else {
                feed(port, inputs.get(data.name()), 0);
            }
        }
    }

    private void feed(Port port, Tensor data, int first) {
        if (first < data.size()) {
            queue.when(() -> queue.makeRoom(port), () -> {
                Tensor piece = Contents.prefix(port.type(), Math.min(port.type().size(), data.size() - first));
                for (int i = 0; i < piece.size(); i++) {
                    piece.set(i, data.get(first + i));
                }
                queue.write(port, new Contents(List.of(piece)));
                queue.flush();
                chip.agenda().at(chip.now() + 1, () -> feed(port, data, first + piece.size()));
            });
        }
    }

    private void listen(Port port) {
        Location place = Sources.locate(instance.kind().slot(port.slot()).declaration());
        chip.request(new Fetch(port, Fetch.Reason.READ, queue.station(), place, contents -> {
            Tensor piece = contents.parts().get(0);
            Tensor whole = outputAt(port);
            int first = received.get(port);
            if (first + piece.size() > whole.size()) {
                throw new ModelException(
                        place,
                        "the kernel's output has " + Wording.count(whole.size(), "element") + ", but "
                                + (first + piece.size()) + " have reached this port");
            }
            for (int i = 0; i < piece.size(); i++) {
                whole.set(first + i, piece.get(i));
            }
            received.put(port, first + piece.size());
            listen(port);
        }));
    }

    private Tensor outputAt(Port port) {
        return outputs.get(instance.kind().nameOf(port.slot()));
    }

    /** The elements that have yet to reach one of its sinks. */
    int missingAt(Port port) {
        return outputAt(port).size() - received.get(port);
    }

    Map<String, Tensor> outputs() {
        return outputs;
    }
}
