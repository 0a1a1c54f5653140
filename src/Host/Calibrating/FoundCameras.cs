using HotPot.Geometry.Calibrating;

namespace HotPot.Host.Calibrating;

/// <summary>Cameras that are fitted to a matched sample, and how good they are.</summary>
internal sealed class FoundCameras
{
    private const int PointsShown = 600;

    private readonly MatchedSample matched;

    private readonly AdjustedRig fit;
    private readonly FoundCamera[] figures;

    /// <param name="given">For each pose; null where the poses were not known.</param>
    public FoundCameras(MatchedSample matched, AdjustedRig fit, CameraEstimate[]? given)
    {
        this.matched = matched;
        this.fit = fit;
        WereRefined = given is not null;
        var errors = fit.ErrorsOf(matched.HeldOut, fit.Cameras);
        var errorsBefore = fit.ErrorsOf(given is null ? [] : matched.HeldOut, given ?? []);
        double[] uncertainties = fit.Uncertainties();
        var poses = matched.Sample.Poses;
        FoundCamera Described(CameraEstimate own, int pose)
        {
            var camera = matched.Sample.Assumed.Cameras[poses.ViewOf(pose)];
            var (first, last) = poses.FramesOf(pose);
            double turn = given is null
                ? double.NaN
                : Rotations.VectorOf(own.Rotation * given[pose].Rotation.Transposed()).Length;
            return new(
                pose < poses.ViewCount ? camera.Name : $"{camera.Name}, frames {first} to {last}",
                matched.ShareMatched(poses.ViewOf(pose)),
                errors[pose].Count(),
                camera.FocalLength * Robust.Median(errors[pose]),
                camera.FocalLength * Robust.Median(errorsBefore[pose]),
                double.RadiansToDegrees(uncertainties[pose]),
                double.RadiansToDegrees(turn),
                camera.FocalLength * own.Lens.Zoom
            );
        }

        figures = [.. fit.Cameras.Select(Described)];
    }

    /// <summary>In the pose that each has for longest.</summary>
    public IReadOnlyList<FoundCamera> Cameras => figures[..matched.Sample.Poses.ViewCount];

    public bool WereRefined { get; }

    /// <summary>
    /// Refined cameras keep their world. That of found ones is upright if they show people, and else the first camera's
    /// frame; their unit is the distance from the first to the second.
    /// </summary>
    /// <param name="scale">Null to keep that unit.</param>
    /// <param name="skeleton">The first view's.</param>
    /// <param name="isOfFirst">The given world is the first camera's frame, and stays so.</param>
    public CalibrationResult Result(KnownDistance? scale, Skeleton? skeleton, bool isOfFirst)
    {
        var first = fit.Cameras[0];
        var objects = matched.Frames.SelectMany(
            frame => frame.Groups,
            (frame, group) => PositionsOf(frame, group, skeleton)
        );
        var givenWorld = isOfFirst ? first : new(Mat3.Identity, default);
        var world = WereRefined ? givenWorld : UprightWorld.Of(objects, first.Rotation.Row0) ?? first;
        double factor = WereRefined ? 1 : 1 / (fit.Cameras[1].Centre - first.Centre).Length;
        if (scale is not null)
            factor = scale.Length / (scale.IsBaseline ? BaselineOf(scale) : LengthOf(scale, objects));
        CameraEstimate Moved(CameraEstimate camera) =>
            camera with
            {
                Rotation = camera.Rotation * world.Rotation.Transposed(),
                Centre = factor * world.InOwnFrame(camera.Centre),
            };

        var cameras = Array.ConvertAll(fit.Cameras, Moved);
        var points = fit
            .Points.Spread(PointsShown)
            .Select(sightings => BundleAdjustment.Locate(sightings, cameras, fit.Noise));
        return new(matched.Sample.RigOf(cameras), matched.Sample.Poses.MovesOf(cameras), figures)
        {
            WasRefined = WereRefined,
            FrameCount = matched.Frames.Count,
            Points = [.. points.Where(point => point.IsFinite)],
        };
    }

    private double BaselineOf(KnownDistance scale)
    {
        string[] names = [.. Cameras.Select(camera => camera.Name)];
        Vec3 CentreOf(string name) =>
            Array.IndexOf(names, name) is >= 0 and var view
                ? fit.Cameras[view].Centre
                : throw new InputException(
                    $"there is no camera '{name}'",
                    $"Give --baseline two of {string.Join(", ", names)}."
                );
        return (CentreOf(scale.From) - CentreOf(scale.To)).Length;
    }

    // Those that the first view has, under their ids there and under its skeleton's names.
    private Dictionary<string, Vec3> PositionsOf(RigFrame frame, Group group, Skeleton? skeleton)
    {
        Dictionary<string, Vec3> positions = [];
        foreach (var landmark in group.Landmarks.Where(own => own.Points.Span[0] != Group.Unseen))
        {
            var id = frame.Views[0][landmark.Points.Span[0]].Id;
            var position = BundleAdjustment.Locate(matched.SightingsOf(frame, landmark), fit.Cameras, fit.Noise);
            if (!position.IsFinite)
                continue;
            positions[$"{id}"] = position;
            positions[skeleton?.NameOf(id) ?? $"{id}"] = position;
        }

        return positions;
    }

    private double LengthOf(KnownDistance scale, IEnumerable<Dictionary<string, Vec3>> objects)
    {
        var whole = objects.Where(own => own.ContainsKey(scale.From) && own.ContainsKey(scale.To));
        return Robust.Median(whole.Select(own => (own[scale.From] - own[scale.To]).Length)) is > 0 and var length
            ? length
            : throw new InputException(
                $"no matched object has both '{scale.From}' and '{scale.To}'",
                $"Give --length two point ids of '{Cameras[0].Name}', or two names of its --skeleton."
            );
    }
}
