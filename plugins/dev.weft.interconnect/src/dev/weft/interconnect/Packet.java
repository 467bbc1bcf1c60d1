package dev.weft.interconnect;

/** A message from one terminal to another. A {@link Ledger} owns it, and uses it again once it has arrived. */
public final class Packet {
    private final int id;
    private int source;
    private int destination;
    private int flits;
    private int messageClass;
    private int share;
    private long created;
    private long tag;
    private Object payload;
    private int hops;
    private int arrived;
    private boolean redirected;

    Packet(int id) {
        this.id = id;
    }

    void open(int from, int to, int length, int kind, long cycle) {
        source = from;
        destination = to;
        flits = length;
        messageClass = kind;
        share = kind;
        created = cycle;
        tag = 0;
        payload = null;
        hops = 0;
        arrived = 0;
        redirected = false;
    }

    /** Unique among the packets under way, and less than the most that have ever been. */
    public int id() {
        return id;
    }

    public int source() {
        return source;
    }

    public int destination() {
        return destination;
    }

    public int flits() {
        return flits;
    }

    public int messageClass() {
        return messageClass;
    }

    /** The share of each port's virtual channels that it takes: its class, unless the routers divide those further. */
    public int share() {
        return share;
    }

    public Packet withShare(int value) {
        share = value;
        return this;
    }

    /** The cycle in which it was sent. */
    public long created() {
        return created;
    }

    /** The links that its head has crossed. */
    public int hops() {
        return hops;
    }

    /** A number that the network carries and does not read. */
    public long tag() {
        return tag;
    }

    public Packet withTag(long value) {
        tag = value;
        return this;
    }

    /** What the network carries and does not read. */
    public <T> T payload(Class<T> type) {
        return type.cast(payload);
    }

    public Packet withPayload(Object value) {
        payload = value;
        return this;
    }

    /** Sends it on from the router where it is, as if it started there. */
    public void redirect(int terminal, int newClass) {
        destination = terminal;
        messageClass = newClass;
        share = newClass;
        redirected = true;
    }

    /** Whether it has been redirected since its last link. */
    public boolean isRedirected() {
        return redirected;
    }

    void hop() {
        hops++;
        redirected = false;
    }

    /** Counts a flit, and gives the number of those before it. */
    int arrive() {
        return arrived++;
    }

    boolean isUnderWay() {
        return arrived < flits;
    }
}
