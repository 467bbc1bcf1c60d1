package dev.weft.family.dataflow.launch.run;

import dev.weft.family.dataflow.launch.fabric.Routes;
import dev.weft.family.dataflow.token.TokenMachine;
import dev.weft.interconnect.Interconnect;

/** Carries packets of one flit over the routers, each with what is to happen where it arrives. */
final class Transport implements TokenMachine.Clocked {
    private final TokenMachine machine;
    private final Routes routes;
    private final Interconnect network;

    Transport(TokenMachine machine, Routes routes) {
        this.machine = machine;
        this.routes = routes;
        network = routes.newNetwork();
    }

    void send(int from, int to, Runnable arrival) {
        if (network.isIdle()) {
            network.skipTo(machine.now());
        }
        network.send(from, to, 1, routes.channel(from, to)).withPayload(arrival);
    }

    @Override
    public void step(long cycle) {
        if (network.isIdle()) {
            network.skipTo(cycle + 1);
        } else {
            network.step(packet -> packet.payload(Runnable.class).run());
        }
    }

    @Override
    public boolean isActive() {
        return !network.isIdle();
    }

    long packets() {
        return network.ledger().packetsDelivered();
    }
}
