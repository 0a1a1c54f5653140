using HotPot.Geometry.Calibrating;

namespace HotPot.Host.Calibrating;

/// <summary>A recording's sample, as the solver matches it under estimated cameras.</summary>
internal sealed class MatchedSample
{
    private const int MostPoints = 8000;

    // Every so-manyth frame is kept out of the fit.
    private const int HeldOutEvery = 4;

    public MatchedSample(CalibrationSample sample, List<RigFrame> frames)
    {
        Sample = sample;
        Frames = frames;
        Fitted = PointsIn(Frames.Where((_, k) => k % HeldOutEvery != 1));
        HeldOut = PointsIn(Frames.Where((_, k) => k % HeldOutEvery == 1));
    }

    public CalibrationSample Sample { get; }

    public List<RigFrame> Frames { get; }

    public List<Sighting[]> Fitted { get; }

    public List<Sighting[]> HeldOut { get; }

    /// <summary>Of a view's objects.</summary>
    public double ShareMatched(int view) =>
        Frames.Sum(frame => frame.Groups.Count(group => group.Objects[view] != Group.Unseen))
        / (double)Frames.Sum(frame => frame.Views[view].Objects.Count);

    /// <summary>Outvoted points stay in, since it may be the calibration that is wrong.</summary>
    public Sighting[] SightingsOf(RigFrame frame, GroupLandmark landmark)
    {
        Sighting In(int view)
        {
            var ray = Sample
                .Assumed.Cameras[view]
                .Unproject(frame.Views[view].AsDetected[landmark.Points.Span[view]].Pixel);
            return new(Sample.Poses.PoseOf(view, frame.ViewFrames[view]), ray.X, ray.Y);
        }

        return [.. Sample.Assumed.InNameOrder.Where(view => landmark.Points.Span[view] != Group.Unseen).Select(In)];
    }

    private List<Sighting[]> PointsIn(IEnumerable<RigFrame> frames)
    {
        var all = frames.SelectMany(frame => frame.Landmarks, (frame, landmark) => (Frame: frame, Landmark: landmark));
        var some = all.Where(own => own.Landmark.Confidence > 0).ToList().Spread(MostPoints);
        return [.. some.Select(own => SightingsOf(own.Frame, own.Landmark))];
    }
}
