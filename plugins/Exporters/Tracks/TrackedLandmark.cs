using System.Numerics;

namespace HotPot.Exporters.Tracks;

/// <summary>A landmark in the world, in one frame of one track.</summary>
internal readonly record struct TrackedLandmark(long Frame, double Time, int Track, GroupLandmark Landmark)
{
    /// <summary>How many gave its position.</summary>
    public int Views => BitOperations.PopCount(Landmark.Views);

    /// <summary>By frame, track and id.</summary>
    public static IEnumerable<TrackedLandmark> AllOf(Run run)
    {
        foreach (var frame in run.Frames())
        {
            foreach (var group in frame.Groups.OrderBy(group => group.Track))
            {
                foreach (var landmark in group.Landmarks.OrderBy(landmark => landmark.Id))
                    yield return new(frame.Frame, frame.Time, group.Track, landmark);
            }
        }
    }
}
