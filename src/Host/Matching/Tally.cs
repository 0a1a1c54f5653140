using System.Runtime.CompilerServices;
using HotPot.Host.Records;

namespace HotPot.Host.Matching;

/// <summary>Counts frames, and scores them against a truth.</summary>
internal static class Tally
{
    public static void Count(this Figures counts, FrameResult frame)
    {
        if (frame.IsGrouped)
        {
            counts.CountGroups(frame);
            return;
        }

        var (_, left, right) = frame;
        bool hasEmptySide = left.Count == 0 || right.Count == 0;
        counts[Figure.Frames]++;
        counts[Figure.FailedFrames] += frame.Failure is null ? 0 : 1;
        counts[Figure.EmptyFrames] += frame.Failure is null && hasEmptySide ? 1 : 0;
        counts[Level.Objects.Matches] += frame.Objects.Count;
        counts[Level.Points.Matches] += frame.Points.Count;
        counts[Level.Objects.PossibleMatches] += Math.Min(left.Objects.Count, right.Objects.Count);
        counts[Level.Points.PossibleMatches] += Math.Min(left.Count, right.Count);
        counts[Level.Objects.Left] += left.Objects.Count;
        counts[Level.Objects.Right] += right.Objects.Count;
        counts[Level.Points.Left] += left.Count;
        counts[Level.Points.Right] += right.Count;
        counts[Figure.PointsOutsideLens] += left.Dropped + right.Dropped;
        counts[Figure.PointsBehindCamera] += frame.Points.Count(point => !(point.Position.Z > 0));
        counts[Figure.ObjectRadiusSum] += frame.Objects.Sum(match => MeanRadius(frame, match));
    }

    /// <param name="frame">Null for the truth of a frame that was never paired.</param>
    public static void Score(this Figures counts, FrameResult? frame, IReadOnlySet<PointIds> truth)
    {
        var objects = truth.Select(pair => (pair.LeftObject, pair.RightObject)).ToHashSet();
        counts[Level.Points.True] += truth.Count;
        counts[Level.Objects.True] += objects.Count;
        bool IsTrue(ObjectMatch match) =>
            objects.Contains((frame!.Left.Objects[match.Left].Id, frame.Right.Objects[match.Right].Id));
        counts[Level.Points.Correct] += frame?.Ids().Count(truth.Contains) ?? 0;
        counts[Level.Objects.Correct] += frame?.Objects.Count(IsTrue) ?? 0;
    }

    /// <summary>In pixels, over the two images.</summary>
    public static double MeanRadius(FrameResult frame, ObjectMatch match) =>
        (Radius(frame.Left.Objects[match.Left]) + Radius(frame.Right.Objects[match.Right])) / 2;

    /// <summary>The root mean square distance of the points from their centre.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Radius(LandmarkSet set)
    {
        double x = 0;
        double y = 0;
        double squares = 0;
        foreach (ref readonly var point in set.Points.Span)
        {
            x += point.X;
            y += point.Y;
            squares = squares + point.X * point.X + point.Y * point.Y;
        }

        double count = set.Points.Length;
        return Math.Sqrt(Math.Max(0, squares / count - (x * x + y * y) / (count * count)));
    }
}
