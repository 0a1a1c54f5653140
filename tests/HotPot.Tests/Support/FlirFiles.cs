using System.Buffers.Binary;

namespace HotPot.Tests.Support;

/// <summary>
/// Simulated FLIR files of a camera with usual constants, at 20 °C, with no air or window in the way.
/// </summary>
internal static class FlirFiles
{
    private const float R1 = 17_000;
    private const float R2 = 0.04f;
    private const float B = 1430;
    private const int O = -300;

    /// <summary>Of a surface that also reflects the room.</summary>
    public static double CountOf(double celsius, double emissivity) =>
        emissivity * Blackbody(celsius) + (1 - emissivity) * Blackbody(20);

    /// <param name="image">The counts, as the subtype has them.</param>
    /// <param name="offset">Planck's O.</param>
    public static byte[] Container(
        ImageSize size,
        byte[] image,
        int subtype = 2,
        bool isBigEndian = false,
        int offset = O
    )
    {
        const int CameraAt = 96;
        const int ImageAt = CameraAt + 0x400;
        byte[] bytes = [.. "FFF\0"u8, .. new byte[ImageAt + 28], .. image];

        void Put(int at, byte[] value)
        {
            value.CopyTo(bytes, at);
            if (isBigEndian)
                Array.Reverse(bytes, at, value.Length);
        }

        (int, int)[] shorts =
        [
            (32, 0x20),
            (64, 1),
            (66, subtype),
            (CameraAt, 2),
            (ImageAt, 2),
            (ImageAt + 2, size.Width),
            (ImageAt + 4, size.Height),
        ];
        (int, int)[] wholes =
        [
            (20, 100),
            (24, 32),
            (28, 2),
            (44, CameraAt),
            (48, 0x400),
            (76, ImageAt),
            (80, 32 + image.Length),
            (CameraAt + 0x308, offset),
        ];
        (int, float)[] constants =
        [
            (0x20, 0.95f),
            (0x28, 293.15f),
            (0x2c, 293.15f),
            (0x30, 293.15f),
            (0x34, 1),
            (0x58, R1),
            (0x5c, B),
            (0x60, 1),
            (0x30c, R2),
        ];
        foreach (var (at, value) in shorts)
            Put(at, BitConverter.GetBytes((ushort)value));
        foreach (var (at, value) in wholes)
            Put(at, BitConverter.GetBytes(value));
        foreach (var (at, value) in constants)
            Put(CameraAt + at, BitConverter.GetBytes(value));
        return bytes;
    }

    /// <summary>Of one temperature. The file stores an emissivity of 0.95, whatever the surface has.</summary>
    public static byte[] Even(ImageSize size, double celsius, double emissivity = 0.95, bool isBigEndian = false)
    {
        ushort count = (ushort)Math.Round(CountOf(celsius, emissivity));
        byte[] pixel = BitConverter.GetBytes(isBigEndian ? BinaryPrimitives.ReverseEndianness(count) : count);
        return Container(
            size,
            [.. Enumerable.Repeat(pixel, size.Width * size.Height).SelectMany(bytes => bytes)],
            isBigEndian: isBigEndian
        );
    }

    /// <summary>With the pieces in reverse order.</summary>
    public static byte[] Jpeg(byte[] container)
    {
        static byte[] Segment(byte[] piece, int index) =>
            [
                0xFF,
                0xE1,
                (byte)((piece.Length + 10) >> 8),
                (byte)(piece.Length + 10),
                .. "FLIR\0"u8,
                1,
                (byte)index,
                0,
                .. piece,
            ];

        return [0xFF, 0xD8, .. container.Chunk(700).Select(Segment).Reverse().SelectMany(bytes => bytes), 0xFF, 0xDA];
    }

    private static double Blackbody(double celsius) => R1 / (R2 * (Math.Exp(B / (celsius + 273.15)) - 1)) - O;
}
