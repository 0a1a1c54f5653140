using Hjg.Pngcs;
using Hjg.Pngcs.Chunks;

namespace HotPot.Loaders.Images;

public sealed class PngLoader : IImageLoader
{
    public string Name => "png";

    public string Description => "16-bit grey PNG, a file an image";

    // Other pictures are taken too, in order to say why they cannot be read.
    public double Recognize(InputFile file) =>
        IsPng(file) ? 0.9
        : IsOtherPicture(file) ? 0.8
        : 0;

    public IImageSeries Open(InputFile file, OptionValues options) =>
        IsPng(file)
            ? new SingleImage(rows => PlainPng.Fits(file) ? PlainPng.Read(file, rows) : Read(file.OpenRead()))
            : throw ImageRules.NoTemperatures("an 8-bit or false-colour");

    private static bool IsPng(InputFile file) => file.Start is [0x89, (byte)'P', (byte)'N', (byte)'G', ..];

    private static bool IsOtherPicture(InputFile file) =>
        file.Start is [0xFF, 0xD8, 0xFF, ..]
        || (file.Head == "" && (file.Start.StartsWith("BM"u8) || file.Start.StartsWith("GIF8"u8)));

    internal static ScalarImage Read(Stream source)
    {
        using var stream = new BufferedStream(source, 1 << 16);
        try
        {
            return Decode(new(stream) { ChunkLoadBehaviour = ChunkLoadBehaviour.LOAD_CHUNK_NEVER });
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library throws whatever a damaged file happens to cause.
            throw new InvalidDataException(error.Message, error);
        }
    }

    private static ScalarImage Decode(PngReader reader)
    {
        var info = reader.ImgInfo;
        if (!info.Greyscale)
            throw ImageRules.NoTemperatures("a colour or false-colour");
        if (info.BitDepth < 16)
            throw ImageRules.NoTemperatures("an 8-bit");
        var size = ImageRules.Checked(info.Cols, info.Rows);
        var values = GC.AllocateUninitializedArray<ushort>(size.Width * size.Height);
        var whole = reader.IsInterlaced() ? reader.ReadRowsInt() : null;
        var row = new int[info.SamplesPerRow];
        for (int y = 0; y < size.Height; y++)
            Narrow(
                whole?.Scanlines[y] ?? reader.ReadRowInt(row, y),
                info.Channels,
                values.AsSpan(y * size.Width, size.Width)
            );
        return ScalarImage.Of<ushort>(size, values);
    }

    // A second channel is transparency.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Narrow(int[] samples, int channels, Span<ushort> row)
    {
        for (int x = 0; x < row.Length; x++)
            row[x] = (ushort)samples[x * channels];
    }
}
