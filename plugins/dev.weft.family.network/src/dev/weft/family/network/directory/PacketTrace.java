package dev.weft.family.network.directory;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.weft.engine.result.Details;
import dev.weft.interconnect.Packet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;

/** Records the first legs of a run. A packet that its home redirects makes two. */
public final class PacketTrace {
    private final int limit;
    private final IntFunction<String> tiles;
    private final List<Leg> legs = new ArrayList<>();
    /** By the id of their packets. */
    private final Map<Integer, Leg> open = new HashMap<>();

    private static final class Leg {
        private final List<Integer> routers = new ArrayList<>();
        private Message message;
        private String from;
        private String to;
        private long start;
        private long end;
    }

    /** The function names what stands at a terminal. */
    public PacketTrace(int limit, IntFunction<String> tiles) {
        this.limit = limit;
        this.tiles = tiles;
    }

    public void sent(Packet packet, long cycle) {
        if (legs.size() < limit) {
            begin(packet, tiles.apply(packet.source()), cycle);
        }
    }

    public void received(Packet packet, long cycle) {
        if (!open.isEmpty()) {
            end(packet, tiles.apply(packet.destination()), cycle);
        }
    }

    void passes(Packet packet, int router) {
        Leg leg = open.isEmpty() ? null : open.get(packet.id());
        if (leg != null) {
            leg.routers.add(router);
        }
    }

    void reachesHome(Packet packet, int router, long cycle) {
        if (!open.isEmpty()) {
            end(packet, home(router), cycle);
        }
    }

    void leavesHome(Packet packet, int router, long cycle) {
        if (legs.size() < limit) {
            begin(packet, home(router), cycle);
            passes(packet, router);
        }
    }

    private static String home(int router) {
        return "router " + router;
    }

    private void begin(Packet packet, String from, long cycle) {
        Leg leg = new Leg();
        leg.message = packet.payload(Message.class);
        leg.from = from;
        leg.start = cycle;
        legs.add(leg);
        open.put(packet.id(), leg);
    }

    private void end(Packet packet, String to, long cycle) {
        Leg leg = open.remove(packet.id());
        if (leg != null) {
            leg.to = to;
            leg.end = cycle;
        }
    }

    public List<Details.Line> lines() {
        return legs.stream()
                .map(leg -> new Details.Line(
                        leg == legs.get(0) ? "packets" : "",
                        String.format(
                                Locale.ROOT,
                                "%5d to %5d  %-13s word %d for %s: %s -> %s%s",
                                leg.start,
                                leg.end,
                                leg.message.kind().type(),
                                leg.message.address(),
                                tiles.apply(leg.message.requester()),
                                leg.from,
                                leg.to,
                                leg.routers.isEmpty() ? "" : " by " + leg.routers)))
                .toList();
    }

    public JsonArray toJson() {
        JsonArray all = new JsonArray();
        for (Leg leg : legs) {
            JsonObject json = new JsonObject();
            json.addProperty("type", leg.message.kind().type());
            json.addProperty("address", leg.message.address());
            json.addProperty("requester", tiles.apply(leg.message.requester()));
            json.addProperty("from", leg.from);
            json.addProperty("to", leg.to);
            json.addProperty("start", leg.start);
            json.addProperty("end", leg.end);
            JsonArray routers = new JsonArray();
            leg.routers.forEach(routers::add);
            json.add("routers", routers);
            all.add(json);
        }
        return all;
    }
}
