package dev.weft.family.network.paths.host;

/** One sending of a route, and what came of it. */
public final class Trip {
    private final Route route;
    private final int owner;
    private boolean isCompleted;
    private double cost;
    private long work;
    private long enteredAt;
    private long returnedAt;

    /** The owner is the host's own number for it. */
    public Trip(Route route, int owner) {
        this.route = route;
        this.owner = owner;
    }

    /** It has a cost, on which processors spent some cycles. */
    public void complete(double itsCost, long itsWork) {
        isCompleted = true;
        cost = itsCost;
        work = itsWork;
    }

    /** It is back, completed or dropped. */
    public void end(long entered, long returned) {
        enteredAt = entered;
        returnedAt = returned;
    }

    public Route route() {
        return route;
    }

    public int owner() {
        return owner;
    }

    public boolean isCompleted() {
        return isCompleted;
    }

    public double cost() {
        return cost;
    }

    public long work() {
        return work;
    }

    public long returnedAt() {
        return returnedAt;
    }

    public long latency() {
        return returnedAt - enteredAt;
    }
}
