using HotPot.Geometry.Clocks;
using LiteDB;
using static HotPot.Host.Store.Bson;

namespace HotPot.Host.Store;

/// <summary>A run's refinement as BSON.</summary>
internal static class RefinementDocuments
{
    public static BsonValue From(Refinement? refinement) =>
        refinement is null
            ? BsonValue.Null
            : new BsonDocument
            {
                ["timings"] = List(refinement.Timings, From),
                ["moves"] = List(refinement.Moves, move => new BsonArray(
                    move.View,
                    From(move.Frames),
                    RunDocuments.From(move.Pose)
                )),
                ["remarks"] = Texts(refinement.Remarks),
            };

    public static Refinement? ToRefinement(BsonValue refinement) =>
        refinement.IsNull
            ? null
            : new(
                ToList(refinement["timings"], ToTiming),
                ToList(refinement["moves"], ToMove),
                ToTexts(refinement["remarks"])
            );

    private static BsonDocument From(ViewTiming timing) =>
        new()
        {
            ["pieces"] = List(timing.Clock.Pieces, piece => Doubles([piece.From, piece.Offset])),
            ["drift"] = timing.Clock.Drift,
            ["leftOut"] = List(timing.LeftOut, From),
        };

    private static ViewTiming ToTiming(BsonValue timing) =>
        new(
            new(ToList(timing["pieces"], piece => new ClockPiece(piece[0], piece[1])), timing["drift"]),
            ToList(timing["leftOut"], ToStretch)
        );

    private static CameraMove ToMove(BsonValue move) =>
        new(move[0], ToStretch(move[1]), RunDocuments.ToPose(ToDoubles(move[2])));

    private static BsonArray From(Stretch frames) => new(frames.First, frames.Last);

    private static Stretch ToStretch(BsonValue frames) => new(frames[0], frames[1]);
}
