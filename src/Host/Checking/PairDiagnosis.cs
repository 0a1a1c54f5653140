using HotPot.Host.Calibrating.Auditing;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;

namespace HotPot.Host.Checking;

/// <summary>Tries two cameras on a few frames, and then each common mistake undone.</summary>
internal sealed class PairDiagnosis : IDiagnosis
{
    // Screening is rough, and many rescalings can crowd out the real mistake. So the next best get a turn too.
    private const int Finalists = 4;
    private const int Turns = 2;

    // How many times better the fit must get for a mistake to be named: where the set-up looks sound, and where not.
    private const double ClearGain = 3;
    private const double Gain = 1.6;

    // Two mistakes can look alike, as exchanged sides and an inverted pose do with twin cameras.
    private const double FitsAsWell = 1.15;

    // Degrees. At this angle, one pixel in a thousand is a fifth of the depth.
    private const double LeastRayAngle = 0.3;

    private const double MostOutside = 0.3;

    // The share of the points that advice must find a partner for.
    private const double LeastExplained = 0.5;

    // Among fewer pairs, one of the many mistakes that are tried fits roughly by luck.
    private const int PairsBeyondLuck = 100;

    // With fewer still, it also beats its decoys by luck.
    private const int PairsForDecoys = 30;

    // The shares of the points that bound the depths shown.
    private const double Near = 0.05;
    private const double Far = 0.95;

    private readonly OpenRecording recording;
    private readonly Trials trials;

    /// <param name="taught">The run's own matcher, where it has learned already.</param>
    public PairDiagnosis(OpenRecording recording, Trials trials, SceneMatcher? taught = null)
    {
        this.recording = recording;
        this.trials = trials;
        Sample = TrialSamples.ForJudging(recording, trials.Cancel);
        Trial = trials.Plain(recording.Geometry, Sample);
        Trial.Taught = taught;
    }

    public List<RawMoment> Sample { get; }

    public Trial Trial { get; }

    /// <summary>Empty for a sound set-up.</summary>
    public IReadOnlyList<Finding> Findings => field ??= Diagnose();

    public IReadOnlyList<AuditFinding> Audited => field ??= new AuditFindings(Audit).All();

    private RigAudit Audit => field ??= new(recording, trials.Cancel);

    public void AddTo(Table table)
    {
        var trial = Trial.AfterLearning;
        string Matched(Level level) =>
            $"{trial.Counts[level.Matches]:N0} of {trial.Counts[level.PossibleMatches]:N0} {level.Noun}s";
        string Depth(double share) => Text.Number(trial.DepthAt(share));
        table.Add("Pair", $"baseline {Text.Number(recording.Geometry.Rig.Baseline)}, offset {recording.Offset:0.####}");
        table.Add("Matched", $"{Matched(Level.Objects)}, {Matched(Level.Points)}");
        if (!trial.HasDepths)
            return;
        table.Add("Depth", $"{Depth(Near)} to {Depth(Far)}, median {Depth(0.5)}");
        table.Add("Ray angle", $"{trial.RayAngle:G3}° (median)");
        table.Add("Residual", $"{trial.Residual:G3} px from the epipolar line (median)");
    }

    public void AddTo(JsonMap json, IReadOnlyList<JsonMap> views)
    {
        var trial = Trial.AfterLearning;
        foreach (var (side, view) in ViewSettings.Sides.Zip(views))
            json[side] = view;
        json["offset"] = recording.Offset;
        json["baseline"] = recording.Geometry.Rig.Baseline;
        json["depth_range"] = new[] { trial.DepthAt(Near), trial.DepthAt(Far) };
        json["median_depth"] = trial.DepthAt(0.5);
        json["median_ray_angle_degrees"] = trial.RayAngle;
        json["median_epipolar_residual_px"] = trial.Residual;
    }

    private static bool IsSound(Trial trial) => trial.SharesOutside.Max() <= MostOutside && trial.Symptom is null;

    private static bool IsBeyondLuck(Trial trial)
    {
        double pairs = trial.Counts[Level.Points.Matches];
        bool areMostSure = trial.ShareSure > LeastExplained;
        return pairs >= PairsBeyondLuck || areMostSure || (pairs >= PairsForDecoys && trial.BeatsEveryDecoy);
    }

    // A knocked camera can pass for a resized image, say, but turning it back then fits far better.
    private bool ExplainsMost(Trial mended) =>
        IsSound(mended)
        && mended.AfterLearning.ShareMatched > LeastExplained
        && IsBeyondLuck(mended.AfterLearning)
        && !IsBetterTurned(mended.AfterLearning);

    private bool IsBetterTurned(Trial mended)
    {
        double gap = mended.Residual / recording.Geometry.Rig.Right.FocalLength;
        return gap > TurnSearch.LeastGap
            && Audited.Any(found => found.Kind == FaultKind.Turned)
            && gap > ClearGain * Audit.Corrected.GapOf(view: 1, _ => true);
    }

    // The first kind of cause that is found explains the symptoms that the later ones look at.
    private List<Finding> Diagnose()
    {
        List<Finding> mistakes = [.. Mistakes()];
        if (mistakes is [{ Fix.Length: > 0 }, ..])
            return mistakes;
        List<Finding> audited = [.. Audited.Where(found => found.IsFault).Select(Finding.Of)];
        return audited.Count > 0 ? audited
            : mistakes.Count > 0 ? mistakes
            : OtherFaults();
    }

    /// <summary>
    /// The simplest of those that fit best comes first, and a mistake that an option undoes before a poor calibration.
    /// </summary>
    public IEnumerable<Finding> Mistakes()
    {
        var better = BetterHypotheses();
        if (better.Find(entry => ExplainsMost(entry.Trial)) is not { } best)
            yield break;
        var equals = better.Where(entry =>
            entry.Trial.RelativeResidual < FitsAsWell * best.Trial.RelativeResidual && ExplainsMost(entry.Trial)
        );
        var ranked = equals.OrderBy(entry => (entry.Hypothesis.Fix.Length, entry.Hypothesis.Advice is not null));
        foreach (var (rank, (hypothesis, trial)) in ranked.Index())
        {
            string cause =
                rank == 0
                    ? $"{hypothesis.Cause}. Corrected, the median epipolar residual is {trial.Residual:G3} px"
                    : $"Or, fitting as well: {hypothesis.Cause}";
            yield return new(cause, hypothesis.Remedy) { Fix = hypothesis.Advice is null ? hypothesis.Fix : [] };
        }
    }

    // The best first.
    private List<Tried> BetterHypotheses()
    {
        double needed = Trial.RelativeResidual / (IsSound(Trial) ? ClearGain : Gain);
        if (Sample.Count == 0 || needed < Trial.LeastRelativeResidual)
            return [];
        var few = TrialSamples.ForScreening(Sample);
        double promising = trials.Plain(recording.Geometry, few).RelativeResidual / (IsSound(Trial) ? Gain : 1);
        var hypotheses = new Hypotheses(recording, Sample).All();
        var screened = TryEach(hypotheses, few).Where(entry => entry.Trial.RelativeResidual < promising);
        var ranked = screened.OrderBy(entry => entry.Trial.RelativeResidual).Select(entry => entry.Hypothesis);
        List<Tried> better = [];
        foreach (var finalists in ranked.Chunk(Finalists).Take(Turns))
        {
            better.AddRange(TryEach(finalists, Sample).Where(entry => entry.Trial.RelativeResidual < needed));
            if (better.Exists(entry => ExplainsMost(entry.Trial)))
                break;
        }

        return [.. better.OrderBy(entry => entry.Trial.RelativeResidual)];
    }

    private IEnumerable<Tried> TryEach(IEnumerable<Hypothesis> hypotheses, List<RawMoment> moments) =>
        hypotheses.Select(hypothesis => Try(hypothesis, moments)).OfType<Tried>();

    // Null if its settings do not go with the inputs.
    private Tried? Try(Hypothesis hypothesis, List<RawMoment> moments)
    {
        try
        {
            var geometry = recording.Arrange(hypothesis.Apply(recording.Settings));
            return new(hypothesis, trials.Plain(geometry, moments));
        }
        catch (InputException)
        {
            return null;
        }
    }

    private List<Finding> OtherFaults()
    {
        if (Sample.Count == 0)
            return
            [
                new(
                    "No pair of frames has landmarks on both sides",
                    "Check the inputs and how their frames are numbered; "
                        + "--frame-offset and --pair-by change the pairing."
                ),
            ];

        var misplaced = recording.Settings.Views.Where(view => Trial.SharesOutside[view.Index] > MostOutside);
        List<Finding> findings = [.. misplaced.Select(OutsideImage)];
        if (Trial.RayAngle < LeastRayAngle)
            findings.Add(
                new(
                    $"The cameras nearly coincide: the rays meet at {Trial.RayAngle:G2}°, "
                        + "so depths and sizes mean little however small the residual",
                    "Check that --left and --right are different cameras and that --cameras picks the right two; "
                        + "otherwise move them apart and calibrate again."
                )
            );
        if (Trial.Symptom is { } symptom && findings.Count == 0)
            findings.Add(
                new(
                    $"The calibration fits poorly, and none of the usual mistakes explains it. {symptom}",
                    "Calibrate again, as a camera may have moved; "
                        + "or check that --calibration and --cameras are of this recording."
                )
            );
        return findings;
    }

    private Finding OutsideImage(ViewSettings view)
    {
        int k = view.Index;
        string image = recording.Geometry.Cameras[k].Camera.Size is { } size ? $"image of {size}" : "image";
        return new(
            $"{Trial.SharesOutside[k]:P0} of the {view.Name} landmarks lie outside the calibrated {image}: "
                + "it was probably resized, rotated or cropped",
            $"Give the size that the detector saw with {KnownSettings.Size[k]}, "
                + $"or use {KnownSettings.Scale[k]} or {KnownSettings.Rotate[k]}."
        );
    }

    private sealed record Tried(Hypothesis Hypothesis, Trial Trial);
}
