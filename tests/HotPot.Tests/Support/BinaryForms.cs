using System.IO.Compression;
using System.Text;

namespace HotPot.Tests.Support;

/// <summary>NumPy files and pickles, written byte by byte.</summary>
internal static class BinaryForms
{
    public static byte[] Npy(string shape, IEnumerable<double> values, string type = "<f8", bool fortran = false)
    {
        const byte HeaderLength = 118;
        string fields = $"{{'descr': '{type}', 'fortran_order': {fortran}, 'shape': ({shape}), }}";
        byte[] header = Encoding.ASCII.GetBytes(fields.PadRight(HeaderLength - 1) + "\n");
        IEnumerable<byte> Bytes(double value) =>
            type[1..] switch
            {
                "f8" => BitConverter.GetBytes(value),
                "f4" => BitConverter.GetBytes((float)value),
                _ => BitConverter.GetBytes((short)value),
            };
        var data = values.SelectMany(value => type[0] == '>' ? Bytes(value).Reverse() : Bytes(value));
        return [0x93, .. "NUMPY"u8, 1, 0, HeaderLength, 0, .. header, .. data];
    }

    public static byte[] Npz(params (string Name, byte[] Array)[] arrays)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, array) in arrays)
            {
                using var entry = archive.CreateEntry(name + ".npy").Open();
                entry.Write(array);
            }
        }

        return bytes.ToArray();
    }

    public static byte[] Text(string text) => [0x8c, (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

    /// <summary>A dict from names to arrays of (points, 2), as protocol 4 has them.</summary>
    public static byte[] Pickle(params (string Name, double[] Values)[] images)
    {
        static byte[] Class(string module, string name) => [.. Text(module), .. Text(name), 0x93];
        static byte[] Array(double[] values) =>
            [
                .. Class("numpy._core.multiarray", "_reconstruct"),
                .. Class("numpy", "ndarray"),
                .. "K\0"u8,
                0x85,
                .. "C\u0001b"u8,
                0x87,
                .. "R(K\u0001K"u8,
                (byte)(values.Length / 2),
                .. "K\u0002"u8,
                0x86,
                .. Class("numpy", "dtype"),
                .. Text("f8"),
                0x89,
                0x88,
                0x87,
                .. "R(K\u0003"u8,
                .. Text("<"),
                .. "NNNtb"u8,
                0x89,
                (byte)'B',
                .. BitConverter.GetBytes(8 * values.Length),
                .. values.SelectMany(BitConverter.GetBytes),
                .. "tb"u8,
            ];
        return
        [
            0x80,
            4,
            .. "}("u8,
            .. images.SelectMany(image => Text(image.Name).Concat(Array(image.Values))),
            .. "u."u8,
        ];
    }
}
