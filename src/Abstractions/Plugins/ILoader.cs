namespace HotPot;

/// <summary>
/// Reads a kind of file. Unless the user names one, the loader with the highest <see cref="Recognize"/> gets the file.
/// </summary>
public interface ILoader : IPlugin
{
    /// <summary>
    /// From the start of the file: 0 if it is not of this kind, up to 1 if it surely is. The built-in loaders stay at
    /// or below 0.9.
    /// </summary>
    double Recognize(InputFile file);
}

/// <summary>Reads cameras.</summary>
public interface ICalibrationLoader : ILoader
{
    /// <summary>Reads the files of one calibration together, in the order given.</summary>
    Calibration Load(IReadOnlyList<InputFile> files, OptionValues options);
}

/// <summary>Reads the file of <c>--skeleton</c>.</summary>
public interface ISkeletonLoader : ILoader
{
    /// <summary>Where it gives no sides, the host takes them from the names.</summary>
    Skeleton Load(InputFile file, OptionValues options);
}

/// <summary>Reads one camera's landmarks.</summary>
public interface ILandmarkLoader : ILoader
{
    /// <summary>
    /// The frames in the file's own order and unit (pixels or fractions), lazily. Parts with one frame number are
    /// joined by the host, which also leaves out points that are NaN, (0, 0) or (−1, −1).
    /// </summary>
    IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options);

    /// <summary>
    /// The frames of <see cref="Load"/>, of which only numbers and times are used. Override it if that is much quicker.
    /// </summary>
    IEnumerable<LandmarkFrame> Skim(InputFile file, OptionValues options) => Load(file, options);

    /// <summary>
    /// The frames of <see cref="Load"/>, of which only those at the wanted positions need their objects. Override it if
    /// that is much quicker.
    /// </summary>
    IEnumerable<LandmarkFrame> LoadSome(InputFile file, OptionValues options, Predicate<int> isWanted) =>
        Load(file, options);
}
