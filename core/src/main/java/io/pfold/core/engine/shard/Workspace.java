package io.pfold.core.engine.shard;

import io.pfold.core.engine.kernel.Kernel;
import io.pfold.core.input.plugin.Plugins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What one thread needs while it visits shards: the kernel, the plugins, and buffers that outlive a pass. */
public final class Workspace {
    private final Kernel kernel;
    private final Plugins plugins;
    private final List<float[]> buffers = new ArrayList<>();
    private final Map<Class<?>, Object> tools = new HashMap<>();
    private final List<int[]> intBuffers = new ArrayList<>();
    private int lent;
    private int intsLent;

    public Workspace(Kernel kernel, Plugins plugins) {
        this.kernel = kernel;
        this.plugins = plugins;
    }

    public Kernel kernel() {
        return kernel;
    }

    public Plugins plugins() {
        return plugins;
    }

    /** An array of at least this length, with any content, that is the caller's until the step or pass ends. */
    public float[] borrow(int length) {
        if (lent == buffers.size()) {
            buffers.add(new float[length]);
        } else if (buffers.get(lent).length < length) {
            buffers.set(lent, new float[length + length / 8]);
        }
        return buffers.get(lent++);
    }

    /** As {@link #borrow}, for integers. */
    public int[] borrowInts(int length) {
        if (intsLent == intBuffers.size()) {
            intBuffers.add(new int[length]);
        } else if (intBuffers.get(intsLent).length < length) {
            intBuffers.set(intsLent, new int[length + length / 8]);
        }
        return intBuffers.get(intsLent++);
    }

    /** How many float arrays are out; {@link #reclaimTo} takes back those borrowed since. */
    public int mark() {
        return lent;
    }

    public void reclaimTo(int mark) {
        lent = mark;
    }

    void reclaim() {
        lent = 0;
        intsLent = 0;
    }

    /** This workspace's one instance of a class that holds buffers of its own. */
    public <T> T tool(Class<T> type, Function<Workspace, T> maker) {
        Object tool = tools.get(type);
        if (tool == null) {
            tool = maker.apply(this);
            tools.put(type, tool);
        }
        return type.cast(tool);
    }
}
