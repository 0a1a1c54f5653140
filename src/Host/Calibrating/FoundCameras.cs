using HotPot.Geometry.Calibrating;

namespace HotPot.Host.Calibrating;

/// <param name="Error">The median in frames that were not fitted, in pixels.</param>
/// <param name="ErrorBefore">The same under the given poses; NaN without them, as is the turn.</param>
/// <param name="Uncertainty">Of its rotation against the other cameras, in degrees.</param>
/// <param name="Turn">From its given rotation, in degrees.</param>
internal sealed record FoundCamera(
    string Name,
    double ShareMatched,
    int PointsHeldOut,
    double Error,
    double ErrorBefore,
    double Uncertainty,
    double Turn,
    double FocalLength
);

/// <summary>The result of calibrating, and how good it is.</summary>
internal sealed class FoundCameras
{
    private readonly MatchedSample matched;
    private readonly CameraRig assumed;
    private readonly AdjustedRig fit;

    /// <param name="given">Null where the poses were not known.</param>
    public FoundCameras(CameraRig assumed, MatchedSample matched, AdjustedRig fit, CameraEstimate[]? given)
    {
        this.assumed = assumed;
        this.matched = matched;
        this.fit = fit;
        WereRefined = given is not null;
        var errors = fit.ErrorsOf(matched.HeldOut, fit.Cameras);
        var errorsBefore = fit.ErrorsOf(given is null ? [] : matched.HeldOut, given ?? []);
        double[] uncertainties = fit.Uncertainties();
        FoundCamera Described(Camera camera, int view)
        {
            var own = fit.Cameras[view];
            double turn = given is null
                ? double.NaN
                : Rotations.VectorOf(own.Rotation * given[view].Rotation.Transposed()).Length;
            return new(
                camera.Name,
                matched.ShareMatched(view),
                errors[view].Count(),
                camera.FocalLength * Robust.Median(errors[view]),
                camera.FocalLength * Robust.Median(errorsBefore[view]),
                double.RadiansToDegrees(uncertainties[view]),
                double.RadiansToDegrees(turn),
                camera.FocalLength * own.Lens.Zoom
            );
        }

        Cameras = [.. assumed.Cameras.Select(Described)];
    }

    public IReadOnlyList<FoundCamera> Cameras { get; }

    public bool WereRefined { get; }

    public int FrameCount => matched.Frames.Count;

    /// <summary>
    /// <summary>Refined cameras keep their world. That of found ones is upright if they show people, and else the first
    /// camera's
    /// </summary>
    /// <summary>frame; their unit is the distance from the first to the second.</summary>
    /// </summary>
    /// <param name="scale">Null to keep that unit.</param>
    /// <param name="skeleton">The first view's.</param>
    public CameraRig Rig(KnownDistance? scale, Skeleton? skeleton)
    {
        var first = fit.Cameras[0];
        var objects = matched.Frames.SelectMany(
            frame => frame.Groups,
            (frame, group) => PositionsOf(frame, group, skeleton)
        );
        var world = WereRefined ? new(Mat3.Identity, default) : UprightWorld.Of(objects, first.Rotation.Row0) ?? first;
        double factor = WereRefined ? 1 : 1 / (fit.Cameras[1].Centre - first.Centre).Length;
        if (scale is not null)
            factor = scale.Length / (scale.IsBaseline ? BaselineOf(scale) : LengthOf(scale, objects));
        CameraEstimate Moved(CameraEstimate camera) =>
            camera with
            {
                Rotation = camera.Rotation * world.Rotation.Transposed(),
                Centre = factor * world.InOwnFrame(camera.Centre),
            };
        return MatchedSample.RigOf(assumed, Array.ConvertAll(fit.Cameras, Moved));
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
