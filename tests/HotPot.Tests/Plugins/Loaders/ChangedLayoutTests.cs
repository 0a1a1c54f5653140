using HotPot.Tests.Support.Samples;

namespace HotPot.Tests.Plugins.Loaders;

/// <summary>
/// A column or key is added, renamed or moved. The result must be the same, or come with a warning, or be an error
/// that names the change.
/// </summary>
public class ChangedLayoutTests : Scratch
{
    private const int Changes = 120;

    private static readonly Dictionary<string, LandmarkSample> Landmarks = new([
        .. LandmarkTables.All,
        .. LandmarkTrees.Texts,
        .. LandmarkTrees.Binaries,
    ]);

    public static TheoryData<string> LandmarkFormats => [.. Landmarks.Keys];

    public static TheoryData<string> CalibrationFormats => [.. CalibrationSamples.All.Keys];

    [Theory]
    [MemberData(nameof(LandmarkFormats))]
    public void Changed_landmarks_are_never_silently_misread(string format)
    {
        var sample = Landmarks[format];
        string[] settings = double.IsNaN(sample.Confidence(0)) ? [] : ["min-confidence=0.1"];
        AssertNoneIsSilent(sample.Form, paths => LandmarksIn(paths[0], settings));
    }

    [Theory]
    [MemberData(nameof(CalibrationFormats))]
    public void A_changed_calibration_is_never_silently_misread(string format)
    {
        // Names of the user's own do not say which camera is left, so the order of their keys would.
        string[] settings = format == "own keys" ? ["cameras=event,thermal"] : [];
        var sample = CalibrationSamples.All[format] with { IsEditedByHand = true };
        AssertNoneIsSilent(sample, paths => RigNumbersIn(paths, settings));
    }

    // What an object is called does not matter, but which points it has does.
    private string LandmarksIn(string path, string[] settings)
    {
        var parsed = new RunSettings(Given([$"left={path}", .. settings]));
        var context = Workspace.ForReading(default);
        var files = new LandmarkFiles(parsed.Views[0], parsed, context);
        var frames = new LandmarkSource(files, skipsBadFiles: false, context).ReadAll().ToList();
        CoordinateRange.Of(frames).Report(parsed.Views[0], files);

        static string OfPoint(Landmark point) => $"{point.Id} {point.Pixel} {point.Confidence}";
        static string OfObject(LandmarkSet set) => string.Join(", ", set.Points.ToArray().Select(OfPoint).Order());
        var objects = frames.SelectMany(frame => frame.Objects, (frame, set) => $"{frame.Number}: {OfObject(set)}");
        return string.Join('\n', objects.Order());
    }

    private string RigNumbersIn(string[] paths, string[] others)
    {
        var settings = new RunSettings(Given([.. paths.Select(path => $"calibration={path}"), .. others]));
        var rig = new ViewGeometry(new CalibrationFiles(settings, Plugins, Warnings.Add).Arrange(settings), []).Rig;
        var numbers = CalibrationForms.Matrices(rig).SelectMany(matrix => matrix.Values);
        return string.Join(' ', numbers.Select(number => Math.Round(number, 6) + 0));
    }

    private void AssertNoneIsSilent(Sample sample, Func<string[], string> read)
    {
        string wanted = read(Write("original", sample));
        Assert.Empty(Warnings);

        var random = new Random(1);
        SortedSet<string> faults = [];
        for (int k = 0; k < Changes; k++)
        {
            var (changed, change) = sample.Changed(random);
            Warnings.Clear();
            try
            {
                if (read(Write($"{k}", changed)) != wanted && Warnings.Count == 0)
                    faults.Add($"{change} is silent");
            }
            catch (InputException refusal)
            {
                string said = string.Join(' ', [.. Warnings, refusal.Message]).Replace(At($"{k}"), "");
                if (!change.IsNamedBy(said) || said.Contains("cut off"))
                    faults.Add($"{change} is refused with {said}");
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }
}
