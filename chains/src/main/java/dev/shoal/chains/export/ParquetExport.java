package dev.shoal.chains.export;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/**
 * The table of {@link CsvExport} as Apache Parquet: each column of a row group is one plain, uncompressed page, since
 * draws hardly compress. All sizes then follow from the counts, so the footer too is made as it is written.
 *
 * <p>Parquet's own library encodes the headers and the footer. Its record writer is not used: it needs Hadoop's
 * classes, and holds the description of every row group until the end.
 */
public final class ParquetExport {
    private static final byte[] MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);
    private static final int GROUP_VALUES = 1 << 20;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int KEYS = CsvExport.KEYS.size();

    private final Selection selection;
    private final List<String> names;
    private final long rows;
    private final int groupRows;

    ParquetExport(Selection selection, int groupValues) {
        this.selection = selection;
        names = Stream.concat(CsvExport.KEYS.stream(), selection.names().stream())
                .toList();
        rows = (long) selection.chains() * selection.rows();
        groupRows = (int) Math.max(1, Math.min(rows, groupValues / names.size()));
    }

    public static Content of(Selection selection) {
        return new ParquetExport(selection, GROUP_VALUES)::writeTo;
    }

    void writeTo(OutputStream stream) throws IOException {
        OutputStream out = new BufferedOutputStream(stream, BUFFER_BYTES);
        out.write(MAGIC);
        ByteBuffer[] pages = new ByteBuffer[names.size()];
        for (int column = 0; column < pages.length; column++) {
            pages[column] = buffer(groupRows * valueBytes(column));
        }
        for (int i = 0; i < selection.chains(); i++) {
            int chain = i;
            selection.forEachRow(chain, (row, values) -> {
                long draw = (long) chain * selection.rows() + row + 1;
                pages[0].putInt(chain + 1);
                pages[1].putInt(row + 1);
                pages[2].putInt(Math.toIntExact(draw));
                for (int v = 0; v < values.length; v++) {
                    pages[KEYS + v].putDouble(values[v]);
                }
                if (draw % groupRows == 0 || draw == rows) {
                    writeGroup(pages, out);
                }
            });
        }
        Counter footer = new Counter(out);
        Util.writeFileMetaData(new FileMetaData(1, schema(), rows, new Groups()).setCreated_by("shoal"), footer);
        out.write(buffer(Integer.BYTES).putInt(Math.toIntExact(footer.bytes)).array());
        out.write(MAGIC);
        out.flush();
    }

    private static void writeGroup(ByteBuffer[] pages, OutputStream out) throws IOException {
        int count = pages[0].position() / Integer.BYTES;
        for (int column = 0; column < pages.length; column++) {
            out.write(pageHeader(column, count));
            out.write(pages[column].array(), 0, pages[column].position());
            pages[column].clear();
        }
    }

    private static byte[] pageHeader(int column, int count) {
        int bytes = count * valueBytes(column);
        PageHeader header = new PageHeader(PageType.DATA_PAGE, bytes, bytes)
                .setData_page_header(new DataPageHeader(count, Encoding.PLAIN, Encoding.RLE, Encoding.RLE));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Util.writePageHeader(header, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    private static long chunkBytes(int column, int count) {
        return pageHeader(column, count).length + (long) count * valueBytes(column);
    }

    private List<SchemaElement> schema() {
        List<SchemaElement> schema = new ArrayList<>(List.of(new SchemaElement("draws").setNum_children(names.size())));
        for (int column = 0; column < names.size(); column++) {
            schema.add(new SchemaElement(names.get(column))
                    .setType(type(column))
                    .setRepetition_type(FieldRepetitionType.REQUIRED));
        }
        return schema;
    }

    private static Type type(int column) {
        return column < KEYS ? Type.INT32 : Type.DOUBLE;
    }

    private static int valueBytes(int column) {
        return column < KEYS ? Integer.BYTES : Double.BYTES;
    }

    private static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** The descriptions of the row groups, each made when it is asked for. */
    private final class Groups extends AbstractList<RowGroup> {
        private final long fullBytes =
                KEYS * chunkBytes(0, groupRows) + selection.width() * chunkBytes(KEYS, groupRows);

        @Override
        public int size() {
            return Math.toIntExact((rows + groupRows - 1) / groupRows);
        }

        @Override
        public RowGroup get(int group) {
            int count = (int) Math.min(groupRows, rows - (long) group * groupRows);
            long start = MAGIC.length + group * fullBytes;
            long offset = start;
            List<ColumnChunk> chunks = new ArrayList<>();
            for (int column = 0; column < names.size(); column++) {
                long bytes = chunkBytes(column, count);
                chunks.add(new ColumnChunk(0)
                        .setMeta_data(new ColumnMetaData(
                                type(column),
                                List.of(Encoding.PLAIN),
                                List.of(names.get(column)),
                                CompressionCodec.UNCOMPRESSED,
                                count,
                                bytes,
                                bytes,
                                offset)));
                offset += bytes;
            }
            return new RowGroup(chunks, offset - start, count);
        }
    }

    private static final class Counter extends FilterOutputStream {
        private long bytes;

        Counter(OutputStream out) {
            super(out);
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            bytes++;
        }

        @Override
        public void write(byte[] values, int from, int length) throws IOException {
            out.write(values, from, length);
            bytes += length;
        }
    }
}
