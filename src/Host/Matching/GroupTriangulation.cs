using System.Runtime.CompilerServices;
using HotPot.Host.Computing;
using HotPot.Rays;

namespace HotPot.Host.Matching;

/// <summary>Gives each landmark the position at which all its rays meet, weighted by their cameras' noise.</summary>
internal sealed class GroupTriangulation
{
    // In deviations. Noise has heavy tails, but few true rays miss by more.
    private const double Disagreeing = 4;

    // Leaving a ray out must bring the others' misfit down to this share, or all are merely noisy.
    private const double Relieved = 0.25;

    // In pixels: for a camera that is not yet measured, and for exact data.
    private const double UsualNoise = 1;
    private const double LeastNoise = 0.01;

    private const int NoiseRounds = 8;
    private const int MostPointsForNoise = 3000;

    private readonly CameraRig rig;
    private readonly Viewpoint[] viewpoints;

    /// <param name="noise">Each camera's in pixels; none for equal ones. One that is NaN counts as the worst.</param>
    public GroupTriangulation(CameraRig rig, IReadOnlyList<double> noise)
    {
        this.rig = rig;
        double worst = noise.Where(double.IsFinite).DefaultIfEmpty(UsualNoise).Max();
        viewpoints = Viewpoint.Of(rig, view =>
            Math.Max(LeastNoise, view < noise.Count && double.IsFinite(noise[view]) ? noise[view] : worst)
        );
    }

    /// <summary>
    /// Each camera's noise in pixels, with its calibration as given; NaN for one that is in no group.
    /// </summary>
    public static double[] NoiseOf(CameraRig rig, List<FrameResult> frames)
    {
        var all = frames.SelectMany(
            frame => frame.Groups.SelectMany(group => group.Landmarks),
            (frame, landmark) => (frame.Views, landmark)
        );
        var some = all.ToList().Spread(MostPointsForNoise).ToList();
        double[] pixels = [];
        for (int round = 0; round < NoiseRounds; round++)
        {
            var now = new GroupTriangulation(rig, pixels);
            var points = some.Select(own =>
                now.SightsOf(own.landmark, own.Views, new Sight[rig.Cameras.Count]).ToArray()
            );
            double[] radians = CameraNoise.Improve(
                points,
                Array.ConvertAll(now.viewpoints, viewpoint => viewpoint.Noise),
                share: 0.5
            );
            pixels = [.. radians.Zip(rig.Cameras, (noise, camera) => noise * camera.FocalLength)];
        }

        return pixels;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Group[] Complete(IReadOnlyList<Group> groups, IReadOnlyList<CameraView> views)
    {
        var completed = new Group[groups.Count];
        Span<Sight> room = stackalloc Sight[views.Count];
        for (int k = 0; k < completed.Length; k++)
        {
            GroupLandmark[] landmarks = [.. groups[k].Landmarks];
            var positions = new Vec3[landmarks.Length];
            for (int j = 0; j < landmarks.Length; j++)
            {
                landmarks[j] = Located(landmarks[j], views, SightsOf(landmarks[j], views, room));
                positions[j] = landmarks[j].Position;
            }

            var (centre, size) = Triangulation.Extent(positions);
            completed[k] = groups[k] with { Landmarks = landmarks, Position = centre, Size = size };
        }

        return completed;
    }

    // Σ (miss / noise)², and the greatest of its terms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Sum, double Worst) Misfit(ReadOnlySpan<Sight> sights, Vec3 point)
    {
        double sum = 0;
        double worst = 0;
        foreach (ref readonly var sight in sights)
        {
            double miss = sight.MissOf(point);
            sum += miss * miss;
            worst = double.MaxNative(worst, miss * miss);
        }

        return (sum, worst);
    }

    // The ray without which the others meet best, if that is far better; else −1. The order stays.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Dissenter(ReadOnlySpan<Sight> sights, Vec3 point)
    {
        var (sum, worst) = Misfit(sights, point);
        if (sights.Length < 3 || worst < Disagreeing * Disagreeing)
            return -1;
        Span<Sight> others = stackalloc Sight[sights.Length - 1];
        sights[1..].CopyTo(others);
        double best = sights.Length > 3 ? sum : Relieved * sum;
        int dissenter = -1;
        for (int k = 0; k < sights.Length; k++)
        {
            double without = Misfit(others, Meeting.Of(others).Point).Sum;
            dissenter = without < best ? k : dissenter;
            best = double.MinNumber(best, without);
            if (k < others.Length)
                others[k] = sights[k];
        }

        return dissenter;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<Sight> SightsOf(in GroupLandmark landmark, IReadOnlyList<CameraView> views, Span<Sight> room)
    {
        int count = 0;
        var points = landmark.Points.Span;
        for (int k = 0; k < points.Length; k++)
        {
            int view = rig.InNameOrder[k];
            if (points[view] == Group.Unseen)
                continue;
            room[count] = viewpoints[view].SightOf(views[view], points[view]);
            count++;
        }

        return room[..count];
    }

    // Fewer than half of the rays are outvoted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private GroupLandmark Located(in GroupLandmark landmark, IReadOnlyList<CameraView> views, Span<Sight> sights)
    {
        int majority = sights.Length / 2 + 1;
        var position = Meeting.Of(sights).Point;
        uint outvoted = 0;
        while (sights.Length > majority && Dissenter(sights, position) is >= 0 and var dissenter)
        {
            outvoted |= 1u << sights[dissenter].View;
            sights[(dissenter + 1)..].CopyTo(sights[dissenter..]);
            sights = sights[..^1];
            position = Meeting.Of(sights).Point;
        }

        double error = 0;
        bool isInFront = true;
        foreach (ref readonly var sight in sights)
        {
            var camera = rig.Cameras[sight.View];
            var inCamera = camera.Pose!.Apply(position);
            error += camera.Project(inCamera).DistanceTo(views[sight.View][landmark.Points.Span[sight.View]].Pixel);
            isInFront &= inCamera.Z > 0;
        }

        double confidence = isInFront ? Math.Clamp(landmark.Confidence, 0, 1) : 0;
        return landmark with
        {
            Position = position,
            ReprojectionError = error / sights.Length,
            Outvoted = outvoted,
            Confidence = confidence,
        };
    }
}
