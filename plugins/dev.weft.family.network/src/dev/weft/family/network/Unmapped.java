package dev.weft.family.network;

import dev.weft.engine.family.Family;
import dev.weft.engine.family.SearchOptions;
import dev.weft.engine.family.Task;
import dev.weft.engine.result.Details;
import dev.weft.engine.result.Findings;
import dev.weft.family.network.picture.NetworkDrawing;
import dev.weft.kernel.data.Tensor;
import dev.weft.model.source.Cancellation;
import dev.weft.model.source.Diagnostics;
import dev.weft.report.PlainDetails;
import java.util.List;
import java.util.Map;

/** The job of an experiment that has nothing to map. Until it is simulated, it shows the bare network. */
public record Unmapped(Network network, Simulation simulation) implements Family.Job {
    /** As {@link Family.Mapped#simulate}, with the run's seed. */
    @FunctionalInterface
    public interface Simulation {
        Family.Simulated run(long seed, Map<String, Tensor> inputs, Cancellation cancellation, Findings findings);
    }

    /** Also warns of the design's pins, which hold nothing. */
    public static Unmapped of(Task task, Network network, Diagnostics warnings, Simulation simulation) {
        task.pins().forEach(pin -> warnings.warning(pin.location(), "this design has nothing to place"));
        return new Unmapped(network, simulation);
    }

    @Override
    public Family.Mapped map(String mapper, SearchOptions options, Diagnostics warnings) {
        return new Family.Mapped() {
            @Override
            public List<String> violations() {
                return List.of();
            }

            @Override
            public void describe(Findings findings) {
                findings.put(NetworkVocabulary.ROUTERS, network.graph().routers());
                findings.setDetails(new PlainDetails(
                        List.of(new Details.Line("network", network.describe())),
                        NetworkDrawing.of(network).sheet(network.describe())));
            }

            @Override
            public Family.Simulated simulate(Map<String, Tensor> inputs, Cancellation cancellation, Findings findings) {
                return simulation.run(options.seed(), inputs, cancellation, findings);
            }
        };
    }
}
