namespace HotPot.Host.Matching.Errors;

/// <summary>
/// How a recording's points err. A point's noise is its camera's, times factors for its confidence, its landmark and
/// its object's nearness. It is stored with the run's lesson.
/// </summary>
/// <param name="Detectors">One for each view.</param>
internal sealed record ErrorModel(DetectorErrors[] Detectors)
{
    private const byte Version = 1;

    /// <summary>The factors on the noise. Empty where ids do not last.</summary>
    public Dictionary<Id, double> LandmarkFactors { get; init; } = [];

    /// <summary>
    /// The power of an object's nearness with which its noise in pixels grows: 0 for noise in the image, and 1 for
    /// noise in the scene, as that of a detector which resizes each object.
    /// </summary>
    public double NearnessExponent { get; init; }

    /// <summary>The share of the objects in which a camera exchanges two landmarks. The lesser id is first.</summary>
    public Dictionary<(Id, Id), double> SwapRates { get; init; } = [];

    public BodyShape Shape { get; init; } = BodyShape.None;

    /// <summary>
    /// The factor on the variances with which 95 % of the landmarks fit as well as normal noise would let them.
    /// </summary>
    public double TailFactor { get; init; } = 1;

    /// <summary>
    /// The variance that all points of an object share, from lag and the calibration, in those of a point.
    /// </summary>
    public double SharedVariance { get; init; }

    /// <summary>The median of <see cref="LandmarkRays.DilutionOf"/>; 0 while it is not known.</summary>
    public double UsualDilution { get; init; }

    /// <summary>The median error of a position, in the calibration's unit; 0 while it is not known.</summary>
    public double UsualError { get; init; }

    public bool IdsLast => LandmarkFactors.Count > 0;

    /// <param name="noise">Each camera's, in pixels.</param>
    public static ErrorModel Usual(IEnumerable<double> noise) => new([.. noise.Select(DetectorErrors.Usual)]);

    /// <summary>Null where none was learned.</summary>
    public static ErrorModel? Unpack(ReadOnlyMemory<byte> data)
    {
        if (data.IsEmpty)
            return null;
        using var reader = new BinaryReader(new MemoryStream(data.ToArray()));
        if (reader.ReadByte() != Version)
            throw new InputException("the run was learned by a newer HotPot", "Resume it with that version.");
        double[] Numbers() => reader.ReadList(reader.ReadDouble);
        return new(
            reader.ReadList(() =>
                new DetectorErrors(reader.ReadDouble(), Numbers(), Numbers(), Numbers())
                {
                    UsualDistance = reader.ReadDouble(),
                }
            )
        )
        {
            LandmarkFactors = reader.ReadIds().Zip(Numbers()).ToDictionary(),
            SwapRates = reader.ReadIds().Zip(reader.ReadIds()).Zip(Numbers()).ToDictionary(),
            Shape = new(reader.ReadIds(), Numbers(), Numbers()),
            NearnessExponent = reader.ReadDouble(),
            TailFactor = reader.ReadDouble(),
            SharedVariance = reader.ReadDouble(),
            UsualDilution = reader.ReadDouble(),
            UsualError = reader.ReadDouble(),
        };
    }

    public byte[] Pack()
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        void Numbers(IEnumerable<double> values) => writer.WriteList([.. values], writer.Write);
        writer.Write(Version);
        writer.WriteList(Detectors, detector =>
        {
            writer.Write(detector.Noise);
            Numbers(detector.Edges);
            Numbers(detector.Factors);
            Numbers(detector.OutlierRates);
            writer.Write(detector.UsualDistance);
        });
        writer.WriteIds([.. LandmarkFactors.Keys]);
        Numbers(LandmarkFactors.Values);
        writer.WriteIds([.. SwapRates.Keys.Select(pair => pair.Item1)]);
        writer.WriteIds([.. SwapRates.Keys.Select(pair => pair.Item2)]);
        Numbers(SwapRates.Values);
        writer.WriteIds(Shape.Ids);
        Numbers(Shape.Lengths);
        Numbers(Shape.Deviations);
        writer.WriteNumbers(NearnessExponent, TailFactor, SharedVariance, UsualDilution, UsualError);
        return stream.ToArray();
    }
}
