using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace HotPot.Loaders.Images;

public sealed class TiffLoader : IImageLoader
{
    public string Name => "tiff";

    public string Description => "16-bit, 32-bit or float TIFF, with one image or a page for each";

    // The third byte is 42, or 43 for BigTIFF.
    public double Recognize(InputFile file) =>
        file.Start is [(byte)'I', (byte)'I', 42 or 43, 0, ..] or [(byte)'M', (byte)'M', 0, 42 or 43, ..] ? 0.9 : 0;

    public IImageSeries Open(InputFile file, OptionValues options) =>
        file.Start is [(byte)'M', (byte)'M', 0, 43, ..]
            ? throw new InputException(
                "a big-endian BigTIFF is not read",
                "Save it little-endian, or as an ordinary TIFF."
            )
            : new Pages(file);

    private sealed class Pages : IImageSeries
    {
        private readonly Tiff tiff;
        private readonly List<long> offsets = [];

        // The library would print its complaints. Those that matter also fail a call.
        static Pages() => Tiff.SetErrorHandler(new Silence());

        public Pages(InputFile file)
        {
            var stream = file.OpenRead();
            tiff = Guarded(() => Tiff.ClientOpen(file.Path, "r", stream, new TiffStream()))
                ?? throw new InvalidDataException("its first page is not sound");
            do
            {
                bool isPreview = ((FileType)Field(TiffTag.SUBFILETYPE, 0)).HasFlag(FileType.REDUCEDIMAGE);
                if (!isPreview)
                    offsets.Add(tiff.CurrentDirOffset());
            } while (Guarded(tiff.ReadDirectory));
        }

        public int Count => offsets.Count;

        public ScalarImage Read(int index, IndexRange rows) => Guarded(() => ReadOriented(index, rows));

        public void Dispose() => tiff.Dispose();

        // The library throws whatever a damaged file happens to cause.
        private static T Guarded<T>(Func<T> step)
        {
            try
            {
                return step();
            }
            catch (Exception error) when (error is not (InputException or InvalidDataException))
            {
                throw new InvalidDataException(error.Message, error);
            }
        }

        private static string NameOf(int compression) =>
            compression switch
            {
                34887 => "LERC",
                34925 => "LZMA",
                50000 or 34926 => "Zstandard (zstd)",
                _ => $"number {compression}",
            };

        private int Field(TiffTag tag, int fallback) => tiff.GetField(tag)?[0].ToInt() ?? fallback;

        private ScalarImage ReadOriented(int index, IndexRange rows)
        {
            if (!tiff.SetSubDirectory(offsets[index]))
                throw new InvalidDataException($"page {index} is not sound");
            int compression = Field(TiffTag.COMPRESSION, (int)Compression.NONE);
            if (!tiff.IsCodecConfigured((Compression)compression))
                throw new InputException(
                    $"its compression, {NameOf(compression)}, is not read",
                    "Save it uncompressed, or with LZW or Deflate."
                );
            int orientation = Field(TiffTag.ORIENTATION, TiffOrientation.AsStored);
            return TiffOrientation.Apply(
                ReadPage(orientation == TiffOrientation.AsStored ? rows : new(0, int.MaxValue)),
                orientation
            );
        }

        private ScalarImage ReadPage(IndexRange rows)
        {
            if (Field(TiffTag.SAMPLESPERPIXEL, 1) > 1 || Field(TiffTag.PHOTOMETRIC, 1) == (int)Photometric.PALETTE)
                throw ImageRules.NoTemperatures("a colour or false-colour");
            var size = ImageRules.Checked(Field(TiffTag.IMAGEWIDTH, 0), Field(TiffTag.IMAGELENGTH, 0));
            return (
                (SampleFormat)Field(TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT),
                Field(TiffTag.BITSPERSAMPLE, 1)
            ) switch
            {
                (_, <= 8) => throw ImageRules.NoTemperatures("an 8-bit"),
                (SampleFormat.IEEEFP, 16) => Decode<Half>(size, rows),
                (SampleFormat.IEEEFP, 32) => Decode<float>(size, rows),
                (SampleFormat.IEEEFP, 64) => Decode<double>(size, rows),
                (SampleFormat.INT, 16) => Decode<short>(size, rows),
                (SampleFormat.INT, 32) => Decode<int>(size, rows),
                (SampleFormat.UINT or SampleFormat.VOID, 16) => Decode<ushort>(size, rows),
                (SampleFormat.UINT, 32) => Decode<uint>(size, rows),
                (_, var bits) => throw new InputException(
                    $"its {bits}-bit samples are not read",
                    "Export 16-bit or float images."
                ),
            };
        }

        // A strip is a tile as wide as the image.
        private ScalarImage Decode<T>(ImageSize size, IndexRange rows)
            where T : struct, INumberBase<T>
        {
            bool isTiled = tiff.IsTiled();
            int stripRows = (int)Math.Min((uint)Field(TiffTag.ROWSPERSTRIP, size.Height), (uint)size.Height);
            var tile = isTiled
                ? ImageRules.Checked(Field(TiffTag.TILEWIDTH, 0), Field(TiffTag.TILELENGTH, 0))
                : ImageRules.Checked(size.Width, stripRows);
            var bytes = new byte[isTiled ? tiff.TileSize() : tiff.StripSize()];
            var samples = MemoryMarshal.Cast<byte, T>(bytes.AsSpan());
            var values = GC.AllocateUninitializedArray<T>(size.Width * size.Height);
            int first = rows.Start / tile.Height;
            int number = first * ((size.Width - 1) / tile.Width + 1);
            for (int top = first * tile.Height; top < Math.Min(rows.End, size.Height); top += tile.Height)
            {
                for (int left = 0; left < size.Width; left += tile.Width)
                {
                    int read = isTiled
                        ? tiff.ReadEncodedTile(number, bytes, 0, -1)
                        : tiff.ReadEncodedStrip(number, bytes, 0, -1);
                    if (read <= 0)
                        throw new InvalidDataException($"its data ends, or cannot be decoded, at row {top}");
                    int width = Math.Min(tile.Width, size.Width - left);
                    for (int y = 0; y < Math.Min(tile.Height, size.Height - top); y++)
                        samples.Slice(y * tile.Width, width).CopyTo(values.AsSpan((top + y) * size.Width + left));
                    number++;
                }
            }

            return ScalarImage.Of<T>(size, values);
        }
    }

    private sealed class Silence : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) { }

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args) { }
    }
}
