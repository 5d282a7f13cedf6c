package io.pfold.core.engine.shard;

public record HeapColumn(float[] values) implements StoredColumn {
    @Override
    public float[] read(Workspace work) {
        return values;
    }

    @Override
    public void write(float[] replacement) {
        if (replacement != values) {
            System.arraycopy(replacement, 0, values, 0, values.length);
        }
    }
}
