package dev.weft.family.network.cores;

import dev.weft.engine.family.Component;
import dev.weft.family.network.Network;
import dev.weft.family.network.NetworkVocabulary;
import dev.weft.family.network.directory.DirectoryDesign;
import dev.weft.family.network.directory.DirectoryFacet;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The cores and memories of a network, each in the order of their terminals. */
record Machine(Network network, List<Seat> cores, List<Seat> memories, Optional<DirectoryDesign> directory) {
    /** A part at its terminal. */
    record Seat(Component part, int terminal, String name) {}

    static Machine of(Network network) {
        List<Seat> cores = new ArrayList<>();
        List<Seat> memories = new ArrayList<>();
        for (int router = 0; router < network.graph().routers(); router++) {
            int terminal = network.graph().firstTerminal(router);
            for (Component part : partsOf(network.tileAt(router).orElseThrow())) {
                List<Seat> seats = part.kind().equals(CoreWords.CORE) ? cores : memories;
                seats.add(new Seat(part, terminal++, part.kind() + " " + seats.size()));
            }
        }
        Component architecture = network.architecture();
        if (memories.isEmpty()) {
            throw new ModelException(
                    architecture.location(),
                    "the cores of " + Wording.quote(architecture.name())
                            + " have nowhere to keep data; put a tile with `memory M;` on the grid");
        }
        Optional<Component> directory = DirectoryFacet.partOf(architecture);
        return new Machine(network, List.copyOf(cores), List.copyOf(memories), directory.map(DirectoryFacet::designOf));
    }

    private static List<Component> partsOf(Component tile) {
        return tile.parts().stream()
                .filter(part ->
                        part.kind().equals(CoreWords.CORE) || part.kind().equals(CoreWords.MEMORY))
                .toList();
    }

    static void requireTerminals(Component tile) {
        int parts = partsOf(tile).size();
        if (parts > 0 && parts > tile.settings().get(NetworkVocabulary.TERMINALS)) {
            throw new ModelException(
                    tile.placeOf(NetworkVocabulary.TERMINALS),
                    "each core and memory takes a terminal, so " + Wording.quote(tile.name()) + " needs `terminals = "
                            + parts + ";`");
        }
    }

    /** The terminal of the memory that holds an address. Memories take the words in turn. */
    int memoryOf(int address) {
        return memories.get(address % memories.size()).terminal();
    }
}
