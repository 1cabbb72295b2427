using Microsoft.AspNetCore.Routing;
using Microsoft.OpenApi.Models;
using Mmrcps.Server.Settings;
using Mmrcps.V1;

namespace Mmrcps.Server.Services;

/// <summary>Describes the JSON routes at <c>/openapi/v1.json</c>, with the comments of the protos.</summary>
internal static class OpenApi
{
    private const string Bearer = "bearer";

    public static void AddOpenApiDocument(this IServiceCollection services, ServerSettings settings) =>
        services.AddGrpcSwagger().AddSwaggerGen(swagger =>
        {
            swagger.SwaggerDoc("v1", new() { Title = "Mmrcps", Version = "v1" });
            // Protobuf's JSON writes a 64-bit number in quotes.
            swagger.MapType<long>(() => new() { Type = "string", Format = "int64" });
            var comments = Path.ChangeExtension(typeof(Project).Assembly.Location, ".xml");
            swagger.IncludeXmlComments(comments);
            swagger.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);
            if (settings.ApiKeys.Count > 0 || settings.Jwt.IsOn)
            {
                var scheme = new OpenApiSecurityScheme
                {
                    Type = SecuritySchemeType.Http,
                    Scheme = Bearer,
                    Description = "An API key or a token.",
                    Reference = new() { Type = ReferenceType.SecurityScheme, Id = Bearer },
                };
                swagger.AddSecurityDefinition(Bearer, scheme);
                swagger.AddSecurityRequirement(new() { [scheme] = [] });
            }
        });

    public static void MapOpenApiDocument(this IEndpointRouteBuilder routes) =>
        routes.MapSwagger("/openapi/{documentName}.json");
}
