namespace HotPot.Loaders.Images.Flir;

/// <summary>
/// FLIR's radiometric files. All hold the same container, FFF: a picture has one in its JPEG segments, and a film one
/// for each frame.
/// </summary>
public sealed class FlirLoader : IImageLoader
{
    private const double SkinEmissivity = 0.98;

    private static readonly PluginOption<double?> Emissivity = PluginOption.OptionalNumber(
        "emissivity",
        "Instead of the one that the file stores; skin's is 0.98",
        0.01,
        1
    );
    private static readonly PluginOption<double?> Reflected = PluginOption.OptionalNumber(
        "reflected",
        "The reflected temperature in °C, instead of the stored one",
        -100,
        2000
    );
    private static readonly PluginOption<double?> Distance = PluginOption.OptionalNumber(
        "distance",
        "In metres, instead of the stored one",
        0,
        10_000
    );

    public string Name => "flir";

    public string Description => "FLIR's radiometric .jpg, .fff, .seq and .csq";

    public IReadOnlyList<PluginOption> Options => [Emissivity, Reflected, Distance];

    public double Recognize(InputFile file) =>
        file.Start.StartsWith(FlirFrame.Signature) || FlirJpeg.IsRadiometric(file) ? 0.9 : 0;

    public IImageSeries Open(InputFile file, OptionValues options)
    {
        var stream = file.Start.StartsWith(FlirFrame.Signature) ? file.OpenRead() : FlirJpeg.ContainerIn(file);
        try
        {
            return new Series(file, stream, FramesIn(stream, file), options);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    // A film that was cut off keeps the frames that are whole.
    private static List<FlirFrame> FramesIn(Stream stream, InputFile file)
    {
        List<FlirFrame> frames = [];
        long next = 0;
        while (FlirFrame.At(stream, next) is { } frame)
        {
            frames.Add(frame);
            next = frame.End;
        }

        if (frames.Count == 0)
            throw new InvalidDataException("it has no whole thermal image");
        if (stream is FileStream && stream.Length - next > FlirFrame.HeaderBytes)
            file.Warn($"its last {stream.Length - next:N0} bytes are no whole frame, and are not read.");
        return frames;
    }

    private sealed class Series(InputFile file, Stream stream, List<FlirFrame> frames, OptionValues options)
        : IImageSeries
    {
        public int Count => frames.Count;

        public ScalarImage Read(int index, IndexRange rows)
        {
            var stored = Radiometry.Of(frames[index].Camera.Read(stream));
            if (options.Get(Emissivity) is null)
                file.Warn(
                    $"it is read with the emissivity that it stores, {stored.Emissivity:0.##}. "
                        + $"Skin's is {SkinEmissivity}; --emissivity gives another."
                );
            var radiometry = stored with
            {
                Emissivity = options.Get(Emissivity) ?? stored.Emissivity,
                Reflected = options.Get(Reflected) + Radiometry.ZeroCelsius ?? stored.Reflected,
                Distance = options.Get(Distance) ?? stored.Distance,
            };
            var (size, counts) = RawCounts.Of(frames[index].Image.Subtype, frames[index].Image.Read(stream));
            int first = Math.Clamp(rows.Start, 0, size.Height) * size.Width;
            int end = Math.Max(first, Math.Clamp(rows.End, 0, size.Height) * size.Width);
            var celsius = new float[counts.Length];
            radiometry.ToCelsius(counts.AsSpan(first..end), celsius.AsSpan(first..end));
            return ScalarImage.Of<float>(size, celsius, "celsius");
        }

        public void Dispose() => stream.Dispose();
    }
}
