using Mmrcps.Server.Settings;

namespace Mmrcps.Server.Tests.Settings;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("Wokers=2", "Mmrcps:Wokers is not a setting")]
    [InlineData(":MMRCPS_GRPC_PORT=1", "Did you mean Mmrcps__GrpcPort?")]
    [InlineData("Workers=0", "Mmrcps:Workers must be from 1 to 1024, not 0")]
    [InlineData("Workers=two", "Mmrcps:Workers must be a whole number")]
    [InlineData("Workers=99999999999", "Mmrcps:Workers must be a whole number")]
    [InlineData("Workers=", "Mmrcps:Workers must be a whole number")]
    [InlineData("StallSeconds=NaN", "Mmrcps:StallSeconds must be from")]
    [InlineData("LogFormat=7", "Mmrcps:LogFormat must be text or json")]
    [InlineData("AllowAnonymous=yes", "Mmrcps:AllowAnonymous must be true or false")]
    [InlineData("Host=my host", "Mmrcps:Host must be")]
    [InlineData("Host=0.0.0.0", "Mmrcps:AllowAnonymous")]
    [InlineData(":Kestrel:Endpoints:Web:Url=http://*:0", "Mmrcps:AllowAnonymous")]
    [InlineData(":Kestrel:Certificates:Default:Path=missing.pem", "Kestrel:Certificates:Default:Path")]
    [InlineData(":Logging:LogLevel:Default=Loud", "Logging:LogLevel:Default must be")]
    [InlineData(":OTEL_EXPORTER_OTLP_ENDPOINT=collector", "OTEL_EXPORTER_OTLP_ENDPOINT must be")]
    [InlineData("AllowedOrigins:0=*", "--allow-origin")]
    [InlineData("AllowedOrigins:0=https://plans.example/page", "--allow-origin")]
    [InlineData("ApiKeys=s3cret", "Mmrcps:ApiKeys:NAME")]
    [InlineData("ApiKeys:ann=s3cret", "Mmrcps:ApiKeys:ann must be at least 16")]
    [InlineData("Jwt:SigningKey=s3cret", "Mmrcps:Jwt:Audience")]
    [InlineData("Jwt:Key=s3cret", "Mmrcps:Jwt:Key is not a setting")]
    [InlineData("ClientCaPath=ca.pem", "Mmrcps:ClientCaPath needs TLS")]
    [InlineData("Nats:Url=http://mm:s3cret@127.0.0.1", "Mmrcps:Nats:Url must")]
    [InlineData("Nats:Token=s3cret", "Mmrcps:Nats:Url is needed")]
    [InlineData("Nats:Password=s3cret", "Mmrcps:Nats:User and")]
    [InlineData("Nats:CaPath=missing.pem", "Mmrcps:Nats:CaPath names no file")]
    [InlineData("Nats:Prefix=a.b", "Mmrcps:Nats:Prefix must")]
    [InlineData("Jobs:MaxTries=0", "Mmrcps:Jobs:MaxTries must")]
    public async Task A_bad_setting_stops_start_up_by_name_and_no_secret_is_quoted(string setting, string expected)
    {
        var error = await Assert.ThrowsAsync<SettingsException>(() => TestServer.StartAsync(setting));

        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain("s3cret", error.Message);
    }

    [Fact]
    public async Task Variables_that_only_look_like_settings_are_left_alone()
    {
        await using var server = await TestServer.StartAsync(
            ":MMRCPS=/opt/mmrcps", ":MMRCPS_API_KEY=key", ":MMRCPS_GRPC_PORT=tcp://10.0.0.1:5080", "Workers=3");

        Assert.Equal(3, server.Get<ServerSettings>().Workers);
    }

    [Fact]
    public async Task A_port_in_use_is_named_with_the_flag_that_changes_it()
    {
        await using var first = await TestServer.StartAsync();

        var error = await Assert.ThrowsAsync<SettingsException>(
            () => TestServer.StartAsync($"HttpPort={first.HttpAddress.Port}"));

        Assert.Matches($"{first.HttpAddress.Port}.*in use.*--http-port", error.Message);
    }

    [Fact]
    public void A_flag_wins_over_the_file()
    {
        var settings = FromFile("""{ "Mmrcps": { "Workers": 3, "GrpcPort": 1, "AllowedHosts": [], /* later */ } }""");

        Assert.Equal((3, 2), (settings.Workers, settings.GrpcPort));
    }

    [Theory]
    [InlineData("""{ "Workers": 3 }""", "Workers is not a section")]
    [InlineData("""{ "Mmrcps": { """, "Cannot read the settings file")]
    [InlineData("""{ "Mmrcps": { "Workers": 0, "Hots": 1 } }""", "(?s)Hots.*Workers must be")]
    public void A_bad_file_is_explained(string json, string pattern) =>
        Assert.Matches(pattern, Assert.Throws<SettingsException>(() => FromFile(json)).Message);

    private static ServerSettings FromFile(string json)
    {
        var path = Path.GetTempFileName();
        try
        {
            File.WriteAllText(path, json);
            return SettingsReader.Read(SettingsReader.Gather(path, [new("Mmrcps:GrpcPort", "2")]));
        }
        finally
        {
            File.Delete(path);
        }
    }
}
