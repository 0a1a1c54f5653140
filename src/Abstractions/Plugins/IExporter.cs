namespace HotPot;

/// <summary>Writes a run to a file.</summary>
public interface IExporter : IPlugin
{
    /// <summary>
    /// The file endings that choose this exporter, such as ".csv" or ".objects.csv"; the longest fitting one wins.
    /// </summary>
    IReadOnlyList<string> Extensions { get; }

    /// <summary>
    /// It reads <see cref="FrameResult.Groups"/>. Otherwise the host warns that a run of more cameras shows only two.
    /// </summary>
    bool ShowsAllViews => false;

    /// <summary>The host puts the file in place once this returns, so it appears whole or not at all.</summary>
    void Export(ExportJob job, Stream output, OptionValues options);
}

/// <summary>Its file has 3D positions and cannot say in which coordinates, so the host does.</summary>
internal interface IPositionsExporter : IExporter;

/// <summary>What to export.</summary>
public sealed record ExportJob(Run Run)
{
    /// <summary>A second run to compare with, if the user named one.</summary>
    public Run? Other { get; init; }

    /// <summary>Computes a frame's point costs again, with the run's cost and options.</summary>
    public Func<FrameResult, CostMatrix>? PointCosts { get; init; }

    /// <summary>Every landmark in the other camera's image, frame by frame, as it is asked for.</summary>
    public IEnumerable<PlacedFrame> Placed { get; init; } = [];

    /// <summary>The same for the matched objects of one frame.</summary>
    public Func<FrameResult, PlacedFrame>? Place { get; init; }

    /// <summary>The first image of a file, by the image loaders; null for an ordinary picture.</summary>
    public Func<string, ScalarImage?>? ReadImage { get; init; }

    /// <summary>
    /// Writes a further file, named like the export with a suffix before its ending; null when exporting to a stream.
    /// </summary>
    public Action<string, Action<Stream>>? WriteBeside { get; init; }

    /// <summary>Tells the user of something that had to be assumed. The host puts the file's name before it.</summary>
    public Action<string> Warn { get; init; } = _ => { };
}
