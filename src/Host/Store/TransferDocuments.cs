using LiteDB;
using static HotPot.Host.Store.Bson;

namespace HotPot.Host.Store;

/// <summary>A run's model for landmark transfer, as BSON.</summary>
internal static class TransferDocuments
{
    public static BsonDocument From(string runId, TransferModel model) =>
        new()
        {
            ["_id"] = runId,
            ["fromLeft"] = From(model.FromLeft),
            ["fromRight"] = From(model.FromRight),
            ["surface"] = model.Surface is null ? BsonValue.Null : From(model.Surface),
            ["isDenseLeft"] = model.IsDenseLeft,
        };

    public static TransferModel ToModel(BsonDocument model) =>
        new(ToRelief(model["fromLeft"]), ToRelief(model["fromRight"]))
        {
            Surface = model["surface"].IsNull ? null : ToSurface(model["surface"]),
            IsDenseLeft = model["isDenseLeft"],
        };

    private static BsonDocument From(ReliefModel relief) =>
        new()
        {
            ["depthEachZ"] = relief.DepthEachZ,
            ["relief"] = relief.Relief,
            ["noise"] = relief.Noise,
        };

    private static ReliefModel ToRelief(BsonValue relief) =>
        new(relief["depthEachZ"], relief["relief"], relief["noise"]);

    private static BsonDocument From(SurfaceModel surface) =>
        new()
        {
            ["denseCount"] = surface.DenseCount,
            ["depthEachZ"] = surface.DepthEachZ,
            ["means"] = Doubles(surface.Usual.Means),
            ["deviations"] = Doubles(surface.Usual.Deviations),
            ["covariance"] = Doubles(surface.Covariance),
            ["mismatch"] = surface.Mismatch,
            ["anchors"] = List(surface.Anchors, From),
        };

    private static SurfaceModel ToSurface(BsonValue surface) =>
        new(
            surface["denseCount"],
            surface["depthEachZ"],
            new(ToDoubles(surface["means"]), ToDoubles(surface["deviations"])),
            ToDoubles(surface["covariance"]),
            surface["mismatch"],
            ToList(surface["anchors"], ToAnchor)
        );

    private static BsonDocument From(Anchor anchor) =>
        new()
        {
            ["id"] = anchor.Id.ToString(),
            ["among"] = Texts(anchor.Among.Select(id => id.ToString())),
            ["weights"] = Doubles(anchor.Weights),
            ["probability"] = anchor.Probability,
            ["noise"] = Doubles([anchor.Noise.Along, anchor.Noise.Across]),
        };

    private static Anchor ToAnchor(BsonValue anchor) =>
        new(
            Id.Parse(anchor["id"].AsString),
            ToList(anchor["among"], id => Id.Parse(id.AsString)),
            ToDoubles(anchor["weights"]),
            anchor["probability"],
            new(anchor["noise"][0], anchor["noise"][1])
        );
}
