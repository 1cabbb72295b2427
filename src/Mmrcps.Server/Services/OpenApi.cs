using Microsoft.AspNetCore.Routing;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

/// <summary>Describes the JSON routes at <c>/openapi/v1.json</c>, with the comments of the protos.</summary>
internal static class OpenApi
{
    public static void AddOpenApiDocument(this IServiceCollection services) => services.AddGrpcSwagger().AddSwaggerGen(
        swagger =>
        {
            swagger.SwaggerDoc("v1", new() { Title = "Mmrcps", Version = "v1" });
            // Protobuf's JSON writes a 64-bit number in quotes.
            swagger.MapType<long>(() => new() { Type = "string", Format = "int64" });
            var comments = Path.ChangeExtension(typeof(Project).Assembly.Location, ".xml");
            swagger.IncludeXmlComments(comments);
            swagger.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);
        });

    public static void MapOpenApiDocument(this IEndpointRouteBuilder routes) =>
        routes.MapSwagger("/openapi/{documentName}.json");
}
