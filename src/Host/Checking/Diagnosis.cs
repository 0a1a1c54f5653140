using HotPot.Host.Inputs;
using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;

namespace HotPot.Host.Checking;

/// <summary>What is wrong, and what to do about it.</summary>
internal sealed record Finding(string Cause, string Remedy);

/// <summary>Tries a set-up on a few frames, and then each common mistake undone.</summary>
internal sealed class Diagnosis
{
    private const int SampleFrames = 24;
    private const int ScreeningFrames = 3;
    private const int ScreeningPoints = 3000;
    private const int ThinnedPoints = 70;
    private const int Finalists = 4;

    // How many times better the fit must get for a mistake to be named: where the set-up looks sound as it is, and
    // where it does not.
    private const double ClearGain = 3;
    private const double Gain = 1.6;

    // Degrees. At this angle, one pixel in a thousand is a fifth of the depth.
    private const double LeastRayAngle = 0.3;

    private const double MostOutside = 0.3;

    private readonly OpenRecording recording;
    private readonly PluginCatalogue plugins;
    private readonly CancellationToken cancel;
    private readonly List<Finding> findings = [];

    public Diagnosis(OpenRecording recording, PluginCatalogue plugins, CancellationToken cancel)
    {
        this.recording = recording;
        this.plugins = plugins;
        this.cancel = cancel;

        // Reading all frames also shows a fault anywhere in the files.
        var wanted = OffsetSearch.Spread(recording.Pairs, 8 * SampleFrames).Select(pair => pair.Left).ToHashSet();
        var both = recording
            .Read(recording.Pairs)
            .TakeWhile(_ => !cancel.IsCancellationRequested)
            .Where(frame => frame.Left.Objects.Count > 0 && frame.Right.Objects.Count > 0);
        var kept = both.Where((frame, k) => k < 3 || wanted.Contains(frame.Left.Number)).ToList();
        Sample =
        [
            .. OffsetSearch.Spread(
                kept,
                Math.Clamp(
                    10 * ScreeningPoints / Math.Max(1, kept.Select(PointsIn).DefaultIfEmpty().Max()),
                    4,
                    SampleFrames
                )
            ),
        ];
        Trial = new(recording.Geometry, Sample, plugins, cancel);

        var (hypothesis, improved) = Sample.Count > 0 ? BestHypothesis() : default;
        if (hypothesis is not null)
            findings.Insert(
                0,
                new(
                    $"{hypothesis.Cause}. Corrected, the median epipolar residual is {improved!.Residual:G3} px",
                    hypothesis.Remedy
                )
            );
        else if (!FindOffset())
            FindOtherFaults();
    }

    public List<RawFrame> Sample { get; }

    public Trial Trial { get; }

    /// <summary>Empty for a sound set-up.</summary>
    public IReadOnlyList<Finding> Findings => findings;

    private static int PointsIn(RawFrame frame) =>
        frame.Left.Objects.Concat(frame.Right.Objects).Sum(set => set.Points.Length);

    // Only one side, so that its points keep their partners.
    private static RawFrame Thinned(RawFrame frame)
    {
        static SourceFrame Thin(SourceFrame side) =>
            side with
            {
                Objects =
                [
                    .. side.Objects.Select(set => new LandmarkSet(
                        set.Id,
                        OffsetSearch.Spread(set.Points.ToArray(), ThinnedPoints).ToArray()
                    )),
                ],
            };
        static int Largest(SourceFrame side) => side.Objects.Max(set => set.Points.Length);
        return Largest(frame.Left) < Largest(frame.Right)
            ? frame with
            {
                Left = Thin(frame.Left),
            }
            : frame with
            {
                Right = Thin(frame.Right),
            };
    }

    private static bool IsSound(Trial trial) =>
        trial.Doubt is null && Math.Max(trial.LeftOutside, trial.RightOutside) <= MostOutside;

    private (Hypothesis? Hypothesis, Trial? Trial) BestHypothesis()
    {
        double needed = Trial.Misfit / (IsSound(Trial) ? ClearGain : Gain);
        if (needed < Trial.LeastMisfit)
            return default;
        List<RawFrame> few =
        [
            .. OffsetSearch
                .Spread(Sample, Math.Clamp(ScreeningPoints / PointsIn(Sample[0]), 1, ScreeningFrames))
                .Select(Thinned),
        ];
        double promising = new Trial(recording.Geometry, few, plugins, cancel).Misfit / (IsSound(Trial) ? Gain : 1);
        var finalists = Hypothesis
            .For(recording, Sample)
            .Select(hypothesis => (hypothesis, Trial: Try(hypothesis, few)))
            .Where(entry => entry.Trial?.Misfit < promising)
            .OrderBy(entry => entry.Trial!.Misfit)
            .Take(Finalists)
            .Select(entry => (entry.hypothesis, Trial: Try(entry.hypothesis, Sample)!))
            .Where(entry => entry.Trial.Misfit < needed && IsSound(entry.Trial))
            .ToList();
        if (finalists.Count == 0)
            return default;

        // Two mistakes can look alike, as exchanged sides and an inverted pose do with twin cameras. The others that
        // fit as well are named too.
        var equals = finalists
            .Where(entry => entry.Trial.Misfit < 1.15 * finalists.Min(other => other.Trial.Misfit))
            .OrderBy(entry => entry.hypothesis.Fix.Length)
            .ToList();
        findings.AddRange(
            equals
                .Skip(1)
                .Select(entry => new Finding($"Or, fitting as well: {entry.hypothesis.Cause}", entry.hypothesis.Remedy))
        );
        return equals[0];
    }

    private Trial? Try(Hypothesis hypothesis, List<RawFrame> frames)
    {
        try
        {
            return new(recording.Arrange(hypothesis.Apply(recording.Settings)), frames, plugins, cancel);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private bool FindOffset()
    {
        var estimate = OffsetSearch.Run(recording, plugins, recording.Offset, cancel);
        if (!estimate.BeatsCurrent)
            return false;
        string unit = recording.Pairing.Mode == "time" ? "seconds" : "frames";
        findings.Add(
            new(
                $"The cameras are out of step: the landmarks fit best at an offset of {estimate.Offset:0.####} {unit}",
                $"Add --{recording.Pairing.OffsetSetting} {estimate.Offset:0.####}."
            )
        );
        return true;
    }

    private void FindOtherFaults()
    {
        if (Sample.Count == 0)
        {
            findings.Add(
                new(
                    "No pair of frames has landmarks on both sides",
                    "Check the inputs and how their frames are numbered; --frame-offset and --pair-by change the pairing."
                )
            );
            return;
        }

        foreach (
            var (side, share, camera) in new[]
            {
                ("left", Trial.LeftOutside, recording.Geometry.Rig.Left),
                ("right", Trial.RightOutside, recording.Geometry.Rig.Right),
            }
        )
        {
            if (share > MostOutside)
            {
                findings.Add(
                    new(
                        $"{share:P0} of the {side} landmarks lie outside the calibrated image{(camera.Size is { } size ? $" of {size}" : "")}: it was probably resized, rotated or cropped",
                        $"Give the size that the detector saw with --{side}-size, or use --{side}-scale or --{side}-rotate."
                    )
                );
            }
        }

        if (Trial.RayAngle < LeastRayAngle)
        {
            findings.Add(
                new(
                    $"The cameras nearly coincide: the rays meet at {Trial.RayAngle:G2}°, so depths and sizes mean little however small the residual",
                    "Check that --left and --right are different cameras and that --cameras picks the right two; otherwise move them apart and calibrate again."
                )
            );
        }

        if (Trial.Doubt is { } doubt && findings.Count == 0)
        {
            findings.Add(
                new(
                    $"The calibration fits poorly, and none of the usual mistakes explains it. {doubt}",
                    "Calibrate again, as a camera may have moved; or check that --calibration and --cameras are of this recording."
                )
            );
        }
    }
}
