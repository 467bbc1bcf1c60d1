package dev.weft.family.dataflow.offload;

import dev.weft.engine.placement.Position;
import dev.weft.family.dataflow.offload.graph.Node;
import dev.weft.family.dataflow.offload.place.Sites;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The pins of one loop's instructions. A PE is a row and a column; an entry is a row, an end and a depth. */
final class Pins {
    private Pins() {}

    static Position positionOf(Sites sites, int site) {
        int col = sites.col(site);
        if (!sites.isEntry(site)) {
            return Position.at(sites.row(site), col);
        }
        return Position.at(sites.row(site), col < 0 ? 0 : 1, col < 0 ? -1 - col : col - sites.cols());
    }

    /** {@link Sites#NONE} if there is none. */
    static int siteOf(Sites sites, Position position) {
        List<Integer> at = position.site();
        if (at.size() == 2) {
            return at.get(1) < sites.cols() ? sites.at(at.get(0), at.get(1)) : Sites.NONE;
        }
        if (at.size() != 3 || at.get(1) > 1 || at.get(2) >= sites.entriesPerEnd()) {
            return Sites.NONE;
        }
        return sites.at(at.get(0), at.get(1) == 0 ? -1 - at.get(2) : sites.cols() + at.get(2));
    }

    /**
     * Why a node cannot be pinned there.
     *
     * @param others the sites of the loop's other pins, by node
     */
    static Optional<String> obstacle(Sites sites, Node node, Position position, Map<Integer, Integer> others) {
        int site = siteOf(sites, position);
        if (position.time().isPresent()) {
            return Optional.of("an instruction starts when its operands arrive, so its pin takes no `time`");
        }
        if (node.category().isMemory() && (site == Sites.NONE || !sites.isEntry(site))) {
            return Optional.of("a load or store needs an entry: a row below " + sites.rows()
                    + ", 0 or 1 for its left or right end, and a depth below " + sites.entriesPerEnd());
        }
        if (site == Sites.NONE) {
            return Optional.of(
                    "there is no PE at " + position + "; the grid is " + sites.rows() + " by " + sites.cols());
        }
        if (!sites.canRun(site, node.category())) {
            return Optional.of(sites.name(site) + " cannot run " + Wording.quote(node.mnemonic()));
        }
        return others.entrySet().stream()
                .filter(pin -> pin.getValue() == site && pin.getKey() != node.index())
                .findAny()
                .map(pin -> "another instruction of the loop is pinned to " + sites.name(site));
    }
}
