using PureHDF;

namespace HotPot.Loaders.Tools;

public sealed class SleapH5Loader : ILandmarkLoader
{
    public string Name => "sleap-h5";

    public string Description => "SLEAP's .analysis.h5";

    public double Recognize(InputFile file) => file.Start is [0x89, (byte)'H', (byte)'D', (byte)'F', ..] ? 0.85 : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        var analysis = Read(file);
        for (int frame = 0; frame < analysis.Frames; frame++)
            yield return new(
                frame,
                [.. analysis.Tracks.Select((id, track) => new LandmarkSet(id, analysis.PointsOf(track, frame)))]
            );
    }

    private static SleapAnalysis Read(InputFile file)
    {
        try
        {
            using var stream = file.OpenRead();
            using var root = H5File.Open(stream);
            if (root.LinkExists("tracks") && root.LinkExists("node_names"))
                return new(root, file);
            string[] names = [.. root.Children().Select(child => child.Name)];
            throw names.Any(name => name is "df_with_missing" or "df" or "keypoints")
            || (names is [var only] && root.Get(only) is IH5Group)
                ? new InputException(
                    "this is a table of pandas, as DeepLabCut writes",
                    "Give its CSV: deeplabcut.analyze_videos_converth5_to_csv(folder) makes it."
                )
                : new InputException(
                    $"it has no 'tracks' and 'node_names', but '{string.Join("', '", names.Take(8))}'",
                    "In SLEAP, use File, Export Analysis HDF5 or CSV."
                );
        }
        catch (Exception error) when (error is not InputException)
        {
            // The library throws whatever a damaged file happens to cause.
            throw new InvalidDataException(error.Message, error);
        }
    }
}
