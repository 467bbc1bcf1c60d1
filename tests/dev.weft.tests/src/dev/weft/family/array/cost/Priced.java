package dev.weft.family.array.cost;

import dev.weft.Workspace;
import dev.weft.engine.result.Breakdown;
import dev.weft.engine.result.DesignResult;
import dev.weft.model.value.Value;

/** Small arrays of 8-bit words, with costs that are easy to add up by hand. */
final class Priced {
    static final String COSTS = """
            const Areas = [
              units = [multiplier = [ops = [mul], area = 100 um2], port = [ops = [load, store], area = 20 um2]],
              register_bit_area = 2 um2, mux_bit_area = 1 um2, link_bit_area = 0.5 um2, config_bit_area = 0.25 um2,
              control_area = 7 um2];
            const Energies = [
              units = [multiplier = [ops = [mul], energy = 10 pJ], port = [ops = [load, store], energy = 1 pJ]],
              memory_bit_energy = 0.5 pJ, move_bit_energy = 125 fJ, register_read_bit_energy = 0.2 pJ,
              register_write_bit_energy = 0.25 pJ, mux_bit_energy = 0.1 pJ, link_bit_energy = 1 pJ,
              config_read_bit_energy = 10 fJ, config_write_bit_energy = 20 fJ, idle_energy = 3 pJ, host_energy = 5 pJ,
              leakage = 1 W / mm2];
            architecture Row(cols = 3) is array {
              pe P { ops = [mul, load, store]; registers = 0; }
              grid 1, cols of P; links mesh; width = 8; contexts = 4; costs = [Areas, Energies];
            }
            """;
    static final String ONE_MUL = "is graph { a: mul; }";

    private Priced() {}

    static String source(int cols, String architecture, String kernel, String design) {
        return COSTS + "architecture A extends Row(" + cols + ") { " + architecture + " }\nkernel k " + kernel
                + "\ndesign Main { run k on A; " + design + " }";
    }

    static DesignResult run(int cols, String architecture, String kernel, String design) {
        return Workspace.verified(source(cols, architecture, kernel, design));
    }

    static double figure(DesignResult result, String metric) {
        return ((Value.Measured) result.metrics().get(metric)).value();
    }

    static Breakdown breakdown(DesignResult result, String metric) {
        return result.breakdowns().stream()
                .filter(breakdown -> breakdown.metric().name().equals(metric))
                .findFirst()
                .orElseThrow();
    }

    static double count(DesignResult result, String metric, String group, String name) {
        return breakdown(result, metric).items().stream()
                .filter(item -> item.group().equals(group) && item.name().equals(name))
                .mapToDouble(Breakdown.Item::count)
                .sum();
    }
}
