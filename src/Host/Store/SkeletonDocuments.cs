using LiteDB;
using static HotPot.Host.Store.Bson;

namespace HotPot.Host.Store;

/// <summary>The views' skeletons as BSON. Views often share one, which is then stored once.</summary>
internal static class SkeletonDocuments
{
    public static BsonArray From(IReadOnlyList<Skeleton?> skeletons)
    {
        List<Skeleton?> all = [.. skeletons];
        BsonValue Stored(Skeleton? skeleton, int view)
        {
            if (skeleton is null)
                return BsonValue.Null;
            int first = all.IndexOf(skeleton);
            return first < view ? new BsonValue(first) : From(skeleton);
        }
        return new(all.Select(Stored));
    }

    public static Skeleton?[] ToSkeletons(BsonValue list)
    {
        Skeleton? Read(BsonValue entry) =>
            entry.IsNull ? null : ToSkeleton(entry.IsNumber ? list[entry.AsInt32] : entry);
        return list.IsNull ? [] : ToList(list, Read);
    }

    private static BsonDocument From(Skeleton skeleton) =>
        new()
        {
            ["name"] = skeleton.Name,
            ["landmarks"] = Texts(skeleton.Landmarks),
            ["bones"] = List(skeleton.Bones, bone => Texts([bone.From, bone.To])),
            ["sides"] = List(skeleton.Sides, pair => Texts([pair.Left, pair.Right])),
            ["firstId"] = skeleton.FirstId,
        };

    private static Skeleton ToSkeleton(BsonValue skeleton) =>
        new(skeleton["name"], ToTexts(skeleton["landmarks"]))
        {
            Bones = ToList(skeleton["bones"], bone => (bone[0].AsString, bone[1].AsString)),
            Sides = ToList(skeleton["sides"], pair => (pair[0].AsString, pair[1].AsString)),
            FirstId = skeleton["firstId"],
        };
}
