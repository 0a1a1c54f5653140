using System.Buffers.Binary;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace HotPot.Tests.Support;

/// <summary>Images in the forms that cameras' programs write, made without the loaders' libraries.</summary>
internal static class ImageForms
{
    /// <param name="rows">Unfiltered bytes.</param>
    /// <param name="filter">Of each row.</param>
    public static byte[] Png(int width, byte[][] rows, Func<int, byte> filter, byte bits = 16, byte colourType = 0)
    {
        int step = rows[0].Length / width;
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Fastest))
        {
            foreach (var (y, row) in rows.Index())
            {
                int At(int line, int k) => line < 0 || k < 0 ? 0 : rows[line][k];
                byte Filtered(byte value, int k) =>
                    (byte)(value - Predict(filter(y), At(y, k - step), At(y - 1, k), At(y - 1, k - step)));
                packer.Write([filter(y), .. row.Select(Filtered)]);
            }
        }

        byte[] header = Chunk("IHDR", [.. BigEndian(width), .. BigEndian(rows.Length), bits, colourType, 0, 0, 0]);
        var data = packed.ToArray().Chunk(500).SelectMany(part => Chunk("IDAT", part));
        return [0x89, .. "PNG\r\n\x1A\n"u8, .. header, .. data, .. Chunk("IEND", [])];
    }

    /// <summary>Little-endian and uncompressed, with a strip for each row.</summary>
    /// <param name="format">1 for unsigned and 3 for float.</param>
    public static byte[] Tiff<T>(
        int width,
        IReadOnlyList<T[]> pages,
        int format,
        int orientation = 1,
        int compression = 1
    )
        where T : struct
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write("II*\0"u8);
        foreach (var page in pages)
        {
            byte[] bytes = MemoryMarshal.AsBytes(page.AsSpan()).ToArray();
            int height = page.Length / width;
            int stride = bytes.Length / height;
            int data = (int)stream.Position + 4;
            int offsets = data + bytes.Length;
            writer.Write(offsets + 8 * height);
            writer.Write(bytes);
            int[] strips =
            [
                .. Enumerable.Range(0, height).Select(y => data + y * stride),
                .. Enumerable.Repeat(stride, height),
            ];
            Array.ForEach(strips, writer.Write);
            (short Tag, int Count, int Value)[] fields =
            [
                (256, 1, width),
                (257, 1, height),
                (258, 1, 8 * stride / width),
                (259, 1, compression),
                (262, 1, 1),
                (273, height, offsets),
                (274, 1, orientation),
                (278, 1, 1),
                (279, height, offsets + 4 * height),
                (339, 1, format),
            ];
            writer.Write((short)fields.Length);
            foreach (var (tag, count, value) in fields)
            {
                writer.Write(tag);

                // Codes must be shorts; sizes and offsets may be longs.
                writer.Write((short)(tag is 259 or 274 or 339 ? 3 : 4));
                writer.Write(count);
                writer.Write(value);
            }
        }

        writer.Write(0);
        return stream.ToArray();
    }

    public static byte[] Npy(string shape, IEnumerable<float> values) =>
        BinaryForms.Npy(shape, values.Select(value => (double)value), "<f4");

    private static int Predict(int filter, int left, int up, int corner)
    {
        int[] neighbours = [left, up, corner];
        int[] predictions =
        [
            0,
            left,
            up,
            (left + up) / 2,
            neighbours.MinBy(value => Math.Abs(left + up - corner - value)),
        ];
        return predictions[filter];
    }

    private static byte[] BigEndian(int value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));

    // A gzip stream ends with the same CRC, and the length.
    private static byte[] Chunk(string type, byte[] data)
    {
        byte[] named = [.. Encoding.ASCII.GetBytes(type), .. data];
        using var zipped = new MemoryStream();
        using (var zipper = new GZipStream(zipped, CompressionLevel.Fastest))
            zipper.Write(named);
        return [.. BigEndian(data.Length), .. named, .. Enumerable.Reverse(zipped.ToArray()[^8..^4])];
    }
}
