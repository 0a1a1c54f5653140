using HotPot.Host.Computing;
using HotPot.Host.Plugins;

namespace HotPot.Host.Checking;

/// <summary>
/// Dense landmarks always have some near any epipolar line, so a small residual proves little. The frames must also fit
/// better than decoys: the same frames with the right objects turned about their centres.
/// </summary>
internal static class Chance
{
    public const int MostFrames = 6;

    // No multiple of a right angle, at which a grid would fit itself.
    private const double DecoyDegrees = 53;

    // Wrong set-ups fit about as well as their decoys, within the scatter of a few frames.
    private const double LeastGain = 1.5;

    public static string? Doubt(
        StereoRig rig,
        IReadOnlyList<FrameResult> frames,
        PluginCatalogue plugins,
        CancellationToken cancel
    )
    {
        frames = [.. frames.Spread(MostFrames).Select(frame => new FrameResult(frame.Frame, frame.Left, frame.Right))];
        var real = new Trial(rig, frames, plugins, learns: false, cancel);
        var decoys = new Trial(rig, [.. frames.Select(Decoy)], plugins, learns: false, cancel);
        return decoys.Misfit >= LeastGain * real.Misfit ? null : "The landmarks fit little better than by chance";
    }

    // A single point cannot be turned about itself, and so is turned about the centre of all.
    private static FrameResult Decoy(FrameResult frame)
    {
        var view = frame.Right;
        var all = view.Objects.SelectMany(set => set.Points.ToArray()).ToArray();
        LandmarkSet Turn(LandmarkSet set) => Turned(set, set.Points.Length > 1 ? set.Points.ToArray() : all);
        return new(frame.Frame, frame.Left, new(view.Camera, [.. view.Objects.Select(Turn)]));
    }

    private static LandmarkSet Turned(LandmarkSet set, Landmark[] around)
    {
        if (set.Points.IsEmpty)
            return set;
        double x = around.Average(point => point.X);
        double y = around.Average(point => point.Y);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(DecoyDegrees));
        Landmark Turn(Landmark point) =>
            point with
            {
                X = x + cos * (point.X - x) - sin * (point.Y - y),
                Y = y + sin * (point.X - x) + cos * (point.Y - y),
            };
        return new(set.Id, Array.ConvertAll(set.Points.ToArray(), Turn));
    }
}
