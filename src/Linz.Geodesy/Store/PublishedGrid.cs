namespace Linz.Geodesy.Formats.Grids;

/// <summary>
/// A grid as PROJ publishes it. Those named nz_linz are by LINZ, under CC BY 4.0; EGM96 is by the NGA, in the public domain.
/// </summary>
internal sealed record PublishedGrid(string Name, long Bytes, string Sha256)
{
    public static PublishedGrid[] All { get; } =
    [
        new("nz_linz_nzgeoid2016.tif", 5_232_082, "b986261d778e30b52b7d9ae24280c704c280c13bb02e51f3dca65fa862d1f027"),
        new("nz_linz_nzgeoid2009.tif", 4_307_079, "d3b60ad5ad1066a72bab43a29c8d50f55d750665bd8dc516511aef1f1cbc58d6"),
        new("nz_linz_nzgd2kgrid0005.tif", 197_302, "d4d9649bfbc55bbbeb7636fa26f300045123d97a3ab01dec3bf2982eae86cbb2"),
        new("us_nga_egm96_15.tif", 2_710_815, "db493027562c9b004d7220fa881f5603adada4e1c5029b933fa7de4547b0e78d"),
        new("nz_linz_auckht1946-nzvd2016.tif", 8_713, "e6ec7c1f30f6ff65d106d31a98a68c02d59b7894ed969fa9896a4b1ad4b4d233"),
        new("nz_linz_blufht1955-nzvd2016.tif", 1_942, "8f091e6d5e1ffceae5a711dba3b2e810e60ae21d25538ee4f16fbc654bf83ac5"),
        new("nz_linz_dublht1960-nzvd2016.tif", 6_423, "095e8a82b1696e994bdd43c6aadfacc91ad58ec4401daa411529b5b4c4bfc2e4"),
        new("nz_linz_duneht1958-nzvd2016.tif", 9_467, "65f29290b0d77bd95b15f7ff9ed3c8bc99f41b6236d885a40b3ffadb312a6366"),
        new("nz_linz_gisbht1926-nzvd2016.tif", 4_733, "733a63f25bdc37a68b9ff921afbfdfc8e620a6e7f1d7a424f703c9ba216475ea"),
        new("nz_linz_lyttht1937-nzvd2016.tif", 21_909, "781b58da5986a8e03115359a57dc1c65151cc03f330a9d4a2b8de30bae9fb0fc"),
        new("nz_linz_motuht1953-nzvd2016.tif", 16_772, "abff0dfe9081c6d516dd73aaf55249b18f91d8c67247c80d030e793775abf6e2"),
        new("nz_linz_napiht1962-nzvd2016.tif", 6_541, "07698b02de627d5eddfc005bc1769cc0ba358c6fbdc385fa66bc43ecd48764ad"),
        new("nz_linz_nelsht1955-nzvd2016.tif", 9_079, "a64092ab7cb39cbf2241cc323d4e08f79ea30810d2ac5a814b4d0f32c9433091"),
        new("nz_linz_ontpht1964-nzvd2016.tif", 8_187, "092fd6a3ff3b6d8065b38373a4e3ed91884651226277bc4d67c78dcfc322a553"),
        new("nz_linz_stisht1977-nzvd2016.tif", 1_206, "f1018025ee18707b9330f9f73efaba72028b4c7dd98341cce0f37312f225efe3"),
        new("nz_linz_taraht1970-nzvd2016.tif", 7_040, "6b0018eb2e0e1c0f413707c6a9116b4377f8fe0b7bcbfb1f94239e3372d627cf"),
        new("nz_linz_wellht1953-nzvd2016.tif", 5_845, "7dfd7f545692301956338387982f5ba4e65fb41217883486347d0965cea04824"),
    ];

    /// <summary>The datum that needs it.</summary>
    public string Serves => HeightDatum.All.FirstOrDefault(datum => datum.GridName == Name)?.Name ?? DatumCatalogue.Nzgd1949.Name;

    /// <summary>The name of the same grid in the older format, NTv2 or GTX, that PROJ once came with.</summary>
    public static string OlderName(string name) =>
        Path.ChangeExtension(name.Split('_', 3)[^1], name == DatumCatalogue.Nzgd1949Grid ? ".gsb" : ".gtx");
}
