package dev.weft.family.pipeline.cost;

import dev.weft.engine.family.Component;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.Findings;
import dev.weft.engine.vocabulary.Metric;
import dev.weft.engine.vocabulary.SettingKey;
import dev.weft.family.pipeline.netlist.Names;
import dev.weft.family.pipeline.netlist.Netlist;
import dev.weft.family.pipeline.sim.Tally;
import dev.weft.family.pipeline.words.CostWords;
import dev.weft.family.pipeline.words.Resource;
import dev.weft.model.source.ModelException;
import dev.weft.model.source.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** Prices a structure with the costs of a {@code technology} part. */
final class Technology {
    private static final double PICO = 1e-12;
    private static final String OVERHEAD = "overhead";

    private final Component part;
    private final Fabric fabric;
    private final OptionalDouble hertz;
    private final List<Scale> scales;
    private final List<Component> overheads;

    private record Scale(List<String> parts, Component factors) {}

    Technology(Component part, Netlist netlist) {
        this.part = part;
        hertz = netlist.clocks().hertz();
        Names names = new Names(netlist);
        boolean isFpga = part.settings().get(CostWords.TARGET) == CostWords.Target.FPGA;
        fabric = isFpga ? new Fpga(part, names) : new StandardCells(part);
        scales = part.partsOf(CostWords.SCALE).stream()
                .map(scale -> new Scale(names.parts(scale.settings().get(CostWords.OF)), scale))
                .toList();
        overheads = part.partsOf(CostWords.OVERHEAD);
        requireNoneOf(isFpga ? CostWords.Target.ASIC : CostWords.Target.FPGA);
    }

    /** A cost of the other target would be passed over in silence. */
    private void requireNoneOf(CostWords.Target other) {
        for (Component owner :
                Stream.concat(Stream.of(part), part.parts().stream()).toList()) {
            for (SettingKey<?> setting : CostWords.onlyFor(other)) {
                owner.settings().locate(setting).ifPresent(place -> {
                    throw new ModelException(
                            place,
                            Wording.quote(setting.name()) + " is for `target = "
                                    + other.name().toLowerCase(Locale.ROOT) + "`");
                });
            }
        }
    }

    boolean has(Resource resource) {
        return fabric.resources().contains(resource);
    }

    /** Under the last scale that holds for it. */
    double calibrated(Piece piece, Resource resource) {
        double estimate = estimate(piece, resource);
        double factor = 1;
        for (Scale scale : estimate == 0 ? List.<Scale>of() : scales) {
            if (scale.parts().isEmpty() || piece.belongsTo(scale.parts())) {
                factor = scale.factors()
                        .settings()
                        .find(CostWords.factorOf(resource))
                        .orElse(factor);
            }
        }
        return factor * estimate;
    }

    private double estimate(Piece piece, Resource resource) {
        return piece.copies() * fabric.takes(piece, resource);
    }

    private static String nameOf(Piece piece) {
        List<String> owners = piece.owners();
        String own = Names.stem(owners.get(0));
        return owners.size() == 1 ? own : Names.stem(owners.get(1)) + "." + own;
    }

    void reportResources(List<Piece> pieces, Findings findings) {
        for (Resource resource : fabric.resources()) {
            Breakdown sum = ledger(pieces, resource).as(resource.metric(), resource.word(), 1);
            if (!sum.items().isEmpty()) {
                findings.put(sum);
            }
            putRounded(findings, resource.metric(), sum.total(), resource == Resource.BRAMS);
        }
        part.settings().find(CostWords.GATE_AREA).ifPresent(area -> findings.put(area(pieces, area)));
        findings.note("resources and power are calibrated: "
                + part.settings()
                        .find(CostWords.SOURCE)
                        .map(source -> "costs from " + source.value())
                        .orElse("the costs are inputs"));
    }

    /** Hardware comes in whole pieces, and memory blocks in halves. */
    static void putRounded(Findings findings, Metric metric, double amount, boolean inHalves) {
        if (inHalves && Math.round(2 * amount) % 2 != 0) {
            findings.put(metric, Math.rint(2 * amount) / 2);
        } else {
            findings.put(metric, Math.round(amount));
        }
    }

    private Ledger ledger(List<Piece> pieces, Resource resource) {
        Ledger ledger = new Ledger();
        String counted = "estimated " + resource.word();
        for (Piece piece : pieces) {
            ledger.add(piece.group(), nameOf(piece), estimate(piece, resource), counted, calibrated(piece, resource));
        }
        for (Component overhead : overheads) {
            overhead.settings()
                    .find(CostWords.overheadOf(resource))
                    .ifPresent(amount -> ledger.add(OVERHEAD, overhead.name(), amount, resource.word(), amount));
        }
        return ledger;
    }

    private Breakdown area(List<Piece> pieces, double gateArea) {
        Ledger area = new Ledger();
        for (Breakdown.Item item :
                ledger(pieces, Resource.GATES).as(CostWords.AREA, "", 1).items()) {
            area.add(item.group(), item.name(), item.value(), "gates", item.value() * gateArea);
        }
        part.settings().find(CostWords.MEMORY_BIT_AREA).ifPresent(each -> {
            for (Piece piece : pieces) {
                long bits = piece.count(Resource.MEMORY_BITS) + piece.count(Resource.FIFO_BITS);
                area.add(piece.group(), nameOf(piece), bits, "bits", bits * each);
            }
        });
        return area.as(CostWords.AREA, "area", 1);
    }

    /** Nothing unless some energy or power is stated. */
    void reportPower(List<Piece> pieces, Tally tally, Findings findings) {
        Ledger watts = new Ledger();
        boolean stated = false;
        Activity activity = new Activity(tally, hertz.orElse(0), part.settings().get(CostWords.IDLE_SHARE));
        for (Resource resource : fabric.resources()) {
            Optional<Double> joules =
                    part.settings().find(CostWords.energyOf(resource)).map(pico -> pico * PICO);
            stated |= joules.isPresent();
            for (Piece piece : joules.isPresent() ? pieces : List.<Piece>of()) {
                double amount = calibrated(piece, resource);
                double power = amount * joules.get() * activity.rate(piece.user());
                watts.add(resource.word(), nameOf(piece), amount, resource.word(), power);
            }
        }
        for (Component overhead : overheads) {
            Optional<Double> power = overhead.settings().find(CostWords.POWER);
            stated |= power.isPresent();
            power.ifPresent(drawn -> watts.add(OVERHEAD, overhead.name(), 1, "parts", drawn));
        }
        if (stated && hertz.isEmpty()) {
            findings.note("no power without a `clock`");
        } else if (stated) {
            findings.put(watts.as(CostWords.POWER_W, "power", 1));
            findings.put(watts.as(CostWords.ENERGY, "energy", activity.seconds()));
        }
    }
}
