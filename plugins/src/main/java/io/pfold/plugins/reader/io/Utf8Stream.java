package io.pfold.plugins.reader.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Presents text in any encoding as UTF-8, which is what the parsers read. */
final class Utf8Stream extends InputStream {
    private final Reader source;
    private final char[] chars = new char[8193];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Utf8Stream(InputStream source, Charset encoding) {
        this.source = new InputStreamReader(source, encoding);
    }

    @Override
    public int read() throws IOException {
        return refill() ? pending.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!refill()) {
            return -1;
        }
        int count = Math.min(length, pending.remaining());
        pending.get(into, offset, count);
        return count;
    }

    private boolean refill() throws IOException {
        if (!pending.hasRemaining()) {
            int count = source.read(chars, 0, chars.length - 1);
            if (count <= 0) {
                return false;
            }
            if (Character.isHighSurrogate(chars[count - 1])) {
                count += Math.max(0, source.read(chars, count, 1));
            }
            pending = ByteBuffer.wrap(new String(chars, 0, count).getBytes(UTF_8));
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
