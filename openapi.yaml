# Written by `npm run openapi`. Do not edit.
openapi: 3.1.0
info:
  title: rtpol
  version: 0.1.0
  description: A server for the IETF routing-policy model (RFC 9067) that says what a policy does to a route, and why
  license:
    name: MIT
    identifier: MIT
servers:
  - url: /
security:
  - password: []
  - certificate: []
  - {}
paths:
  /restconf/operations/ietf-netconf:commit:
    post:
      operationId: ietf-netconf.commit
      tags:
        - operations
      summary: commit
      parameters:
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: false
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ietf-netconf.commit.input"
          application/yang-data+xml: {}
      responses:
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/ietf-netconf:discard-changes:
    post:
      operationId: ietf-netconf.discard-changes
      tags:
        - operations
      summary: discard-changes
      parameters:
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/ietf-netconf:cancel-commit:
    post:
      operationId: ietf-netconf.cancel-commit
      tags:
        - operations
      summary: cancel-commit
      parameters:
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: false
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ietf-netconf.cancel-commit.input"
          application/yang-data+xml: {}
      responses:
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:evaluate:
    post:
      operationId: rtpol.evaluate
      tags:
        - operations
      summary: evaluate
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.evaluate.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.evaluate.output"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:evaluate-batch:
    post:
      operationId: rtpol.evaluate-batch
      tags:
        - operations
      summary: evaluate-batch
      description: Evaluates many routes against one revision.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.evaluate-batch.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.evaluate-batch.output"
            application/yang-data+xml: {}
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:compare:
    post:
      operationId: rtpol.compare
      tags:
        - operations
      summary: compare
      description: Lists the routes that another configuration treats differently from <intended>.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.compare.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.compare.output"
            application/yang-data+xml: {}
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:search:
    post:
      operationId: rtpol.search
      tags:
        - operations
      summary: search
      description: Finds a route in a set that gets a result, or proves that there is none.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.search.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.search.output"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:diff:
    post:
      operationId: rtpol.diff
      tags:
        - operations
      summary: diff
      description: Finds every way in which another configuration treats some route differently from <intended>, or proves that there is none. Without a chain, it takes both directions of every attachment point.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.diff.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.diff.output"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:lint:
    post:
      operationId: rtpol.lint
      tags:
        - operations
      summary: lint
      description: Finds valid configuration that probably is a mistake.
      requestBody:
        required: false
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.lint.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.lint.output"
            application/yang-data+xml: {}
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:origins:
    post:
      operationId: rtpol.origins
      tags:
        - operations
      summary: origins
      description: Tells where policies and sets stand in the routers' text of the server's --load files. Parts that are edited, or that the caller may not read in full, are left out.
      requestBody:
        required: false
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.origins.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.origins.output"
            application/yang-data+xml: {}
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:render:
    post:
      operationId: rtpol.render
      tags:
        - operations
      summary: render
      description: Writes a chain in a router's language, or refuses if the router would treat some route differently. Without a chain, it takes both directions of every attachment point.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.render.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.render.output"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:plan:
    post:
      operationId: rtpol.plan
      tags:
        - operations
      summary: plan
      description: Tells what 'apply' would do for the same caller, and changes nothing.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.plan.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.plan.output"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:apply:
    post:
      operationId: rtpol.apply
      tags:
        - operations
      summary: apply
      description: Makes <running> agree with a configuration in one commit, or in none if it does already.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.apply.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.apply.output"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:confirm:
    post:
      operationId: rtpol.confirm
      tags:
        - operations
      summary: confirm
      description: Keeps the confirmed commit of 'apply'. It leaves <candidate> alone.
      requestBody:
        required: false
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.confirm.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.confirm.output"
            application/yang-data+xml: {}
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:rollback:
    post:
      operationId: rtpol.rollback
      tags:
        - operations
      summary: rollback
      description: Commits the content of an earlier revision as a new one.
      parameters:
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.rollback.input"
          application/yang-data+xml: {}
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.rollback.output"
            application/yang-data+xml: {}
        "204":
          description: Done, with no output.
        default:
          $ref: "#/components/responses/errors"
  /restconf/data:
    parameters: []
    get:
      operationId: getData
      tags:
        - data
      summary: Read
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/with-defaults"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
        - $ref: "#/components/parameters/If-Modified-Since"
      responses:
        "200":
          description: The data.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
        "304":
          description: Not modified.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: postData
      tags:
        - data
      summary: Create a child
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            Location:
              description: The new resource.
              required: true
              schema:
                type: string
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: putData
      tags:
        - data
      summary: Create or replace
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: patchData
      tags:
        - data
      summary: Merge, or apply a YANG Patch
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml: {}
      responses:
        "200":
          description: The YANG Patch is applied.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
            application/yang-data+xml: {}
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/patch-errors"
  /restconf/data/{path}:
    parameters:
      - $ref: "#/components/parameters/path"
    get:
      operationId: getDataResource
      tags:
        - data
      summary: Read
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/with-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
        - $ref: "#/components/parameters/If-Modified-Since"
      responses:
        "200":
          description: The data.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
            application/yang-data+xml-list: {}
        "304":
          description: Not modified.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: postDataResource
      tags:
        - data
      summary: Create a child
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            Location:
              description: The new resource.
              required: true
              schema:
                type: string
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: putDataResource
      tags:
        - data
      summary: Create or replace
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: patchDataResource
      tags:
        - data
      summary: Merge, or apply a YANG Patch
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml: {}
      responses:
        "200":
          description: The YANG Patch is applied.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
            application/yang-data+xml: {}
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/patch-errors"
    delete:
      operationId: deleteDataResource
      tags:
        - data
      summary: Delete
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          description: Deleted.
        default:
          $ref: "#/components/responses/errors"
  /restconf/ds/{datastore}:
    parameters:
      - $ref: "#/components/parameters/datastore"
    get:
      operationId: getDatastore
      tags:
        - data
      summary: Read
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/with-defaults"
        - $ref: "#/components/parameters/with-origin"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
        - $ref: "#/components/parameters/If-Modified-Since"
      responses:
        "200":
          description: The data.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
        "304":
          description: Not modified.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: postDatastore
      tags:
        - data
      summary: Create a child
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            Location:
              description: The new resource.
              required: true
              schema:
                type: string
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: putDatastore
      tags:
        - data
      summary: Create or replace
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: patchDatastore
      tags:
        - data
      summary: Merge, or apply a YANG Patch
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml: {}
      responses:
        "200":
          description: The YANG Patch is applied.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
            application/yang-data+xml: {}
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/patch-errors"
  /restconf/ds/{datastore}/{path}:
    parameters:
      - $ref: "#/components/parameters/datastore"
      - $ref: "#/components/parameters/path"
    get:
      operationId: getDatastoreResource
      tags:
        - data
      summary: Read
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/with-defaults"
        - $ref: "#/components/parameters/with-origin"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
        - $ref: "#/components/parameters/If-Modified-Since"
      responses:
        "200":
          description: The data.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
            application/yang-data+xml-list: {}
        "304":
          description: Not modified.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: postDatastoreResource
      tags:
        - data
      summary: Create a child
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            Location:
              description: The new resource.
              required: true
              schema:
                type: string
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: putDatastoreResource
      tags:
        - data
      summary: Create or replace
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
      responses:
        "201":
          description: Created.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: patchDatastoreResource
      tags:
        - data
      summary: Merge, or apply a YANG Patch
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml: {}
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml: {}
      responses:
        "200":
          description: The YANG Patch is applied.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
            application/yang-data+xml: {}
        "204":
          description: Done.
          headers:
            ETag:
              description: Differs for each encoding. State data has none.
              schema:
                type: string
                pattern: ^(W/)?".*"$
            Last-Modified:
              schema:
                type: string
        default:
          $ref: "#/components/responses/patch-errors"
    delete:
      operationId: deleteDatastoreResource
      tags:
        - data
      summary: Delete
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          description: Deleted.
        default:
          $ref: "#/components/responses/errors"
  /streams/NETCONF/{encoding}:
    get:
      operationId: subscribe
      tags:
        - events
      summary: Notifications as server-sent events
      parameters:
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/filter"
        - $ref: "#/components/parameters/start-time"
        - $ref: "#/components/parameters/stop-time"
      responses:
        "200":
          description: Notifications as server-sent events.
          content:
            text/event-stream:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
  /.well-known/host-meta:
    get:
      operationId: getHostMeta
      tags:
        - discovery
      summary: Where the API is
      responses:
        "200":
          description: Where the API is.
          content:
            application/xrd+xml: {}
            application/json:
              schema:
                type: object
                required:
                  - links
        default:
          $ref: "#/components/responses/errors"
      security: []
  /restconf:
    get:
      operationId: getApi
      tags:
        - discovery
      summary: The root of the API
      parameters:
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
      responses:
        "200":
          description: The root of the API.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations:
    get:
      operationId: listOperations
      tags:
        - discovery
      summary: The operations that the server carries out
      parameters:
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
      responses:
        "200":
          description: The operations that the server carries out.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/yang-library-version:
    get:
      operationId: getYangLibraryVersion
      tags:
        - discovery
      summary: The revision of ietf-yang-library
      parameters:
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
      responses:
        "200":
          description: The revision of ietf-yang-library.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/data"
            application/yang-data+xml: {}
        default:
          $ref: "#/components/responses/errors"
  /restconf/yang/{file}:
    get:
      operationId: getModule
      tags:
        - discovery
      summary: The text of a module
      parameters:
        - $ref: "#/components/parameters/file"
      responses:
        "200":
          description: The text of a module.
          content:
            application/yang:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
  /openapi.yaml:
    get:
      operationId: getOpenApi
      tags:
        - discovery
      summary: This description
      responses:
        "200":
          description: This description.
          content:
            application/yaml:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
  /metrics:
    get:
      operationId: getMetrics
      tags:
        - operating
      summary: Metrics for Prometheus
      responses:
        "200":
          description: Metrics for Prometheus.
          content:
            text/plain:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
  /console:
    get:
      operationId: getConsole
      tags:
        - operating
      summary: A page for debugging policy
      responses:
        "200":
          description: The page.
          headers:
            Content-Security-Policy:
              schema:
                type: string
            X-Content-Type-Options:
              schema:
                type: string
          content:
            text/html:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
  /healthz:
    get:
      operationId: getHealth
      tags:
        - operating
      summary: The server is alive
      responses:
        "200":
          description: The server is alive.
          content:
            text/plain:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
      security: []
  /readyz:
    get:
      operationId: getReadiness
      tags:
        - operating
      summary: The server can answer
      responses:
        "200":
          description: The server can answer.
          content:
            text/plain:
              schema:
                type: string
        "503":
          description: It has not yet loaded from etcd.
          content:
            text/plain:
              schema:
                type: string
        default:
          $ref: "#/components/responses/errors"
      security: []
components:
  securitySchemes:
    password:
      type: http
      scheme: basic
      description: A user in the file that --users names.
    certificate:
      type: mutualTLS
      description: A client certificate from an authority in --tls-client-ca.
  parameters:
    path:
      name: path
      in: path
      required: true
      description: "A path as in RFC 8040 section 3.5.3, such as `rtpol:attachment-points/attachment-point=peer-1`. Its slashes, equals signs and commas go as they are: only key values are percent-encoded."
      schema:
        type: string
    datastore:
      name: datastore
      in: path
      required: true
      description: A datastore (RFC 8527).
      schema:
        enum:
          - ietf-datastores:running
          - ietf-datastores:candidate
          - ietf-datastores:intended
          - ietf-datastores:operational
    encoding:
      name: encoding
      in: path
      required: true
      description: The encoding of the notifications.
      schema:
        enum:
          - json
          - xml
    file:
      name: file
      in: path
      required: true
      description: A module or submodule of the YANG library, as `name@revision.yang`.
      schema:
        type: string
    content:
      name: content
      in: query
      description: Configuration, state or both.
      schema:
        enum:
          - config
          - nonconfig
          - all
    depth:
      name: depth
      in: query
      description: "How many levels to return: 1 to 65535, or unbounded."
      schema:
        type: string
        pattern: ^([1-9][0-9]{0,4}|unbounded)$
    fields:
      name: fields
      in: query
      description: The nodes to return, such as `name;statements/statement(name)`.
      schema:
        type: string
    with-defaults:
      name: with-defaults
      in: query
      description: How to report default values (RFC 6243).
      schema:
        enum:
          - report-all
          - trim
          - explicit
          - report-all-tagged
    with-origin:
      name: with-origin
      in: query
      description: Annotate nodes with their origin. Only in the operational datastore.
      schema:
        const: ""
    limit:
      name: limit
      in: query
      description: "For a whole list or leaf-list: the most entries to return, or unbounded."
      schema:
        type: string
        pattern: ^(0*[1-9][0-9]{0,9}|unbounded)$
    offset:
      name: offset
      in: query
      description: "For a whole list or leaf-list: how many entries to skip. Not with cursor."
      schema:
        type: string
        pattern: ^[0-9]+$
    cursor:
      name: cursor
      in: query
      description: "For a whole list or leaf-list: the entry to begin at, from the `next` or `previous` of a page."
      schema:
        type: string
    direction:
      name: direction
      in: query
      description: "For a whole list or leaf-list: the order in which to go through it."
      schema:
        enum:
          - forwards
          - backwards
    insert:
      name: insert
      in: query
      description: Where the entry goes in a list that the user orders.
      schema:
        enum:
          - first
          - last
          - before
          - after
    point:
      name: point
      in: query
      description: The path of the entry to go before or after.
      schema:
        type: string
    dry-run:
      name: dry-run
      in: query
      description: Make every check and answer as the edit would, but store nothing.
      schema:
        enum:
          - ""
          - "true"
    allow-unguarded:
      name: allow-unguarded
      in: query
      description: Let the edit remove a guard. It takes the right to write the invariants.
      schema:
        enum:
          - ""
          - "true"
    filter:
      name: filter
      in: query
      description: An XPath expression that a notification must satisfy.
      schema:
        type: string
    start-time:
      name: start-time
      in: query
      description: Replay the notifications since this time.
      schema:
        type: string
        format: date-time
    stop-time:
      name: stop-time
      in: query
      description: End the stream at this time. It needs a start-time.
      schema:
        type: string
        format: date-time
    If-Match:
      name: If-Match
      in: header
      description: Go on only if the resource has one of these entity tags.
      schema:
        type: string
    If-None-Match:
      name: If-None-Match
      in: header
      description: Go on only if the resource has none of these entity tags.
      schema:
        type: string
    If-Modified-Since:
      name: If-Modified-Since
      in: header
      description: Answer 304 unless the resource changed after this date.
      schema:
        type: string
    If-Unmodified-Since:
      name: If-Unmodified-Since
      in: header
      description: Go on only if the resource did not change after this date.
      schema:
        type: string
  responses:
    errors:
      description: A refusal (RFC 8040 section 7). 413 is for a request over a limit, or one that the heap can never hold. 503 is for one that may pass later, when memory or storage is free.
      headers:
        Retry-After:
          description: Seconds to wait before trying again.
          schema:
            type: string
      content:
        application/yang-data+json:
          schema:
            $ref: "#/components/schemas/errors"
        application/yang-data+xml: {}
    patch-errors:
      description: A refusal. That of a well-formed YANG Patch is its status (RFC 8072 section 2.3). 413 is for a request over a limit, or one that the heap can never hold. 503 is for one that may pass later, when memory or storage is free.
      headers:
        Retry-After:
          description: Seconds to wait before trying again.
          schema:
            type: string
      content:
        application/yang-data+json:
          schema:
            oneOf:
              - $ref: "#/components/schemas/errors"
              - $ref: "#/components/schemas/yang-patch-status"
        application/yang-data+xml: {}
  schemas:
    data:
      description: "YANG data as in RFC 7951: the node, or for a datastore `ietf-restconf:data`, under its qualified name."
      type: object
      propertyNames:
        pattern: ^@?[A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*$
    errors:
      type: object
      properties:
        ietf-restconf:errors:
          type: object
          properties:
            error:
              type: array
              items:
                type: object
                properties:
                  error-type:
                    type: string
                    enum:
                      - transport
                      - rpc
                      - protocol
                      - application
                  error-tag:
                    type: string
                  error-app-tag:
                    type: string
                  error-path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  error-message:
                    type: string
                  error-info:
                    type: object
                additionalProperties: false
                required:
                  - error-type
                  - error-tag
          additionalProperties: false
      required:
        - ietf-restconf:errors
      additionalProperties: false
    yang-patch:
      type: object
      properties:
        ietf-yang-patch:yang-patch:
          type: object
          properties:
            patch-id:
              type: string
            comment:
              type: string
            edit:
              type: array
              items:
                type: object
                properties:
                  edit-id:
                    type: string
                  operation:
                    type: string
                    enum:
                      - create
                      - delete
                      - insert
                      - merge
                      - move
                      - replace
                      - remove
                  target:
                    title: ietf-yang-patch:target-resource-offset
                    type: string
                  point:
                    title: ietf-yang-patch:target-resource-offset
                    type: string
                  where:
                    type: string
                    enum:
                      - before
                      - after
                      - first
                      - last
                  value:
                    type: object
                additionalProperties: false
                required:
                  - edit-id
                  - operation
                  - target
          additionalProperties: false
          required:
            - patch-id
      required:
        - ietf-yang-patch:yang-patch
      additionalProperties: false
    yang-patch-status:
      type: object
      properties:
        ietf-yang-patch:yang-patch-status:
          type: object
          properties:
            patch-id:
              type: string
            errors:
              type: object
              properties:
                error:
                  type: array
                  items:
                    type: object
                    properties:
                      error-type:
                        type: string
                        enum:
                          - transport
                          - rpc
                          - protocol
                          - application
                      error-tag:
                        type: string
                      error-app-tag:
                        type: string
                      error-path:
                        type: string
                        pattern: ^/
                        description: A path, as in RFC 7951 section 6.11.
                      error-message:
                        type: string
                      error-info:
                        type: object
                    additionalProperties: false
                    required:
                      - error-type
                      - error-tag
              additionalProperties: false
            ok:
              const:
                - null
            edit-status:
              type: object
              properties:
                edit:
                  type: array
                  items:
                    type: object
                    properties:
                      edit-id:
                        type: string
                      ok:
                        const:
                          - null
                      errors:
                        type: object
                        properties:
                          error:
                            type: array
                            items:
                              type: object
                              properties:
                                error-type:
                                  type: string
                                  enum:
                                    - transport
                                    - rpc
                                    - protocol
                                    - application
                                error-tag:
                                  type: string
                                error-app-tag:
                                  type: string
                                error-path:
                                  type: string
                                  pattern: ^/
                                  description: A path, as in RFC 7951 section 6.11.
                                error-message:
                                  type: string
                                error-info:
                                  type: object
                              additionalProperties: false
                              required:
                                - error-type
                                - error-tag
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - edit-id
                    allOf:
                      - oneOf:
                          - required:
                              - ok
                          - required:
                              - errors
                          - not:
                              anyOf:
                                - required:
                                    - ok
                                - required:
                                    - errors
              additionalProperties: false
          additionalProperties: false
          required:
            - patch-id
          allOf:
            - oneOf:
                - required:
                    - errors
                - required:
                    - ok
                - not:
                    anyOf:
                      - required:
                          - errors
                      - required:
                          - ok
      required:
        - ietf-yang-patch:yang-patch-status
      additionalProperties: false
    ietf-netconf.commit.input:
      type: object
      properties:
        ietf-netconf:input:
          type: object
          properties:
            confirmed:
              const:
                - null
            confirm-timeout:
              type: integer
              minimum: 1
              maximum: 4294967295
            persist:
              type: string
            persist-id:
              type: string
            rtpol:allow-unguarded:
              anyOf:
                - type: boolean
                - type: string
                  minLength: 0
                  maxLength: 0
              description: Lets through a change that would be refused with guard-removed. It takes the right to write the invariants. Empty means true.
          additionalProperties: false
      required:
        - ietf-netconf:input
      additionalProperties: false
    ietf-netconf.cancel-commit.input:
      type: object
      properties:
        ietf-netconf:input:
          type: object
          properties:
            persist-id:
              type: string
          additionalProperties: false
      required:
        - ietf-netconf:input
      additionalProperties: false
    rtpol.evaluate.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            attachment-point:
              type: string
            apply-policy:
              type: string
              pattern: ^/
              description: An apply-policy container of any loaded module, such as a BGP neighbor's.
            direction:
              title: rtpol:direction
              type: string
              enum:
                - import
                - export
            policy:
              type: array
              items:
                type: string
            default-policy:
              title: ietf-routing-policy:default-policy-type
              type: string
              enum:
                - accept-route
                - reject-route
              description: If it is not given, /evaluation/inline-default holds.
            local-as:
              title: ietf-inet-types:as-number
              type: integer
              minimum: 0
              maximum: 4294967295
              description: Prepended by a set-as-path-prepend that names no AS.
            local-address:
              title: ietf-inet-types:ip-address-no-zone
              anyOf:
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
              description: The next hop that 'self' stands for.
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: "Where to read the policy: <candidate> tries an uncommitted change."
            route:
              type: object
              properties:
                prefix:
                  title: ietf-inet-types:ip-prefix
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                    - type: string
                      allOf:
                        - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                        - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                neighbor:
                  title: ietf-inet-types:ip-address
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - type: string
                      allOf:
                        - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                        - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                interface:
                  type: string
                source-protocol:
                  type: string
                  description: An identity derived from ietf-routing:control-plane-protocol.
                route-type:
                  type: string
                  description: An identity derived from ietf-routing-policy:proto-route-type.
                tag:
                  type: array
                  items:
                    title: ietf-routing-policy:tag-type
                    anyOf:
                      - type: integer
                        minimum: 0
                        maximum: 4294967295
                      - type: string
                        pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                application-tag:
                  title: ietf-routing-policy:tag-type
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                      pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                metric:
                  type: integer
                  minimum: 0
                  maximum: 4294967295
                metric-type:
                  type: string
                  description: An identity derived from ietf-routing-policy:metric-type.
                route-level:
                  type: string
                  description: An identity derived from ietf-routing-policy:route-level.
                preference:
                  type: integer
                  minimum: 0
                  maximum: 65535
                bgp:
                  type: object
                  properties:
                    as-path:
                      type: string
                      description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                    origin:
                      title: iana-bgp-types:bgp-origin-attr-type
                      type: string
                      enum:
                        - igp
                        - egp
                        - incomplete
                    local-pref:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                    med:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                    next-hop:
                      anyOf:
                        - type: string
                          allOf:
                            - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                            - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                        - type: string
                          allOf:
                            - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                            - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                            - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                        - type: string
                          enum:
                            - self
                    igp-cost:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                      description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                    afi-safi:
                      type: string
                      description: Unicast of the prefix's family when absent.
                    community:
                      type: array
                      items:
                        type: string
                      description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                    ext-community:
                      type: array
                      items:
                        type: string
                      description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                    ipv6-ext-community:
                      type: array
                      items:
                        type: string
                    large-community:
                      type: array
                      items:
                        type: string
                    origin-validation:
                      title: rtpol:origin-validation
                      type: string
                      enum:
                        - valid
                        - invalid
                        - not-found
                    weight:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                      description: The preference that is local to one router.
                  additionalProperties: false
              additionalProperties: false
              required:
                - prefix
            trace:
              type: boolean
          additionalProperties: false
          required:
            - route
          allOf:
            - oneOf:
                - anyOf:
                    - required:
                        - attachment-point
                    - required:
                        - apply-policy
                    - required:
                        - direction
                - anyOf:
                    - required:
                        - policy
                    - required:
                        - default-policy
            - if:
                anyOf:
                  - required:
                      - attachment-point
                  - required:
                      - apply-policy
                  - required:
                      - direction
              then:
                required:
                  - direction
                allOf:
                  - oneOf:
                      - required:
                          - attachment-point
                      - required:
                          - apply-policy
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.evaluate.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            result:
              title: ietf-routing-policy:policy-result-type
              type: string
              enum:
                - accept-route
                - reject-route
            decided-by:
              type: object
              properties:
                policy:
                  type: string
                statement:
                  type: string
              additionalProperties: false
              description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
            decider-hidden:
              type: boolean
              description: Present, and true, when a statement decided that the caller may not read.
            route:
              type: object
              properties:
                prefix:
                  title: ietf-inet-types:ip-prefix
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                    - type: string
                      allOf:
                        - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                        - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                neighbor:
                  title: ietf-inet-types:ip-address
                  anyOf:
                    - type: string
                      pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - type: string
                      allOf:
                        - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                        - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                interface:
                  type: string
                source-protocol:
                  type: string
                  description: An identity derived from ietf-routing:control-plane-protocol.
                route-type:
                  type: string
                  description: An identity derived from ietf-routing-policy:proto-route-type.
                tag:
                  type: array
                  items:
                    title: ietf-routing-policy:tag-type
                    anyOf:
                      - type: integer
                        minimum: 0
                        maximum: 4294967295
                      - type: string
                        pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                application-tag:
                  title: ietf-routing-policy:tag-type
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                      pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                metric:
                  type: integer
                  minimum: 0
                  maximum: 4294967295
                metric-type:
                  type: string
                  description: An identity derived from ietf-routing-policy:metric-type.
                route-level:
                  type: string
                  description: An identity derived from ietf-routing-policy:route-level.
                preference:
                  type: integer
                  minimum: 0
                  maximum: 65535
                bgp:
                  type: object
                  properties:
                    as-path:
                      type: string
                      description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                    origin:
                      title: iana-bgp-types:bgp-origin-attr-type
                      type: string
                      enum:
                        - igp
                        - egp
                        - incomplete
                    local-pref:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                    med:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                    next-hop:
                      anyOf:
                        - type: string
                          allOf:
                            - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                            - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                        - type: string
                          allOf:
                            - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                            - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                            - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                        - type: string
                          enum:
                            - self
                    igp-cost:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                      description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                    afi-safi:
                      type: string
                      description: Unicast of the prefix's family when absent.
                    community:
                      type: array
                      items:
                        type: string
                      description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                    ext-community:
                      type: array
                      items:
                        type: string
                      description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                    ipv6-ext-community:
                      type: array
                      items:
                        type: string
                    large-community:
                      type: array
                      items:
                        type: string
                    origin-validation:
                      title: rtpol:origin-validation
                      type: string
                      enum:
                        - valid
                        - invalid
                        - not-found
                    weight:
                      type: integer
                      minimum: 0
                      maximum: 4294967295
                      description: The preference that is local to one router.
                  additionalProperties: false
              additionalProperties: false
              required:
                - prefix
              description: The route after the actions.
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            step:
              type: array
              items:
                type: object
                properties:
                  depth:
                    type: integer
                    minimum: 0
                    maximum: 255
                    description: 0 in the chain, one more for each call-policy.
                  policy:
                    type: string
                  statement:
                    type: string
                  matched:
                    type: boolean
                  condition:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        matched:
                          type: boolean
                        reason:
                          type: string
                          description: In words, with the set and the member that matched.
                      additionalProperties: false
                    description: The conditions tested. A false one is the last.
                  change:
                    type: array
                    items:
                      type: object
                      properties:
                        attribute:
                          type: string
                        from:
                          type: string
                        to:
                          type: string
                      additionalProperties: false
                additionalProperties: false
              description: Every statement tried, in the order entered, when trace is true.
          additionalProperties: false
          required:
            - result
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.evaluate-batch.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            attachment-point:
              type: string
            apply-policy:
              type: string
              pattern: ^/
              description: An apply-policy container of any loaded module, such as a BGP neighbor's.
            direction:
              title: rtpol:direction
              type: string
              enum:
                - import
                - export
            policy:
              type: array
              items:
                type: string
            default-policy:
              title: ietf-routing-policy:default-policy-type
              type: string
              enum:
                - accept-route
                - reject-route
              description: If it is not given, /evaluation/inline-default holds.
            local-as:
              title: ietf-inet-types:as-number
              type: integer
              minimum: 0
              maximum: 4294967295
              description: Prepended by a set-as-path-prepend that names no AS.
            local-address:
              title: ietf-inet-types:ip-address-no-zone
              anyOf:
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
              description: The next hop that 'self' stands for.
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: "Where to read the policy: <candidate> tries an uncommitted change."
            route:
              type: array
              items:
                type: object
                properties:
                  prefix:
                    title: ietf-inet-types:ip-prefix
                    anyOf:
                      - type: string
                        pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                      - type: string
                        allOf:
                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                  neighbor:
                    title: ietf-inet-types:ip-address
                    anyOf:
                      - type: string
                        pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                      - type: string
                        allOf:
                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                  interface:
                    type: string
                  source-protocol:
                    type: string
                    description: An identity derived from ietf-routing:control-plane-protocol.
                  route-type:
                    type: string
                    description: An identity derived from ietf-routing-policy:proto-route-type.
                  tag:
                    type: array
                    items:
                      title: ietf-routing-policy:tag-type
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                          pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                  application-tag:
                    title: ietf-routing-policy:tag-type
                    anyOf:
                      - type: integer
                        minimum: 0
                        maximum: 4294967295
                      - type: string
                        pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                  metric:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                  metric-type:
                    type: string
                    description: An identity derived from ietf-routing-policy:metric-type.
                  route-level:
                    type: string
                    description: An identity derived from ietf-routing-policy:route-level.
                  preference:
                    type: integer
                    minimum: 0
                    maximum: 65535
                  bgp:
                    type: object
                    properties:
                      as-path:
                        type: string
                        description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                      origin:
                        title: iana-bgp-types:bgp-origin-attr-type
                        type: string
                        enum:
                          - igp
                          - egp
                          - incomplete
                      local-pref:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      med:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      next-hop:
                        anyOf:
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                              - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                          - type: string
                            enum:
                              - self
                      igp-cost:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                        description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                      afi-safi:
                        type: string
                        description: Unicast of the prefix's family when absent.
                      community:
                        type: array
                        items:
                          type: string
                        description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                      ext-community:
                        type: array
                        items:
                          type: string
                        description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                      ipv6-ext-community:
                        type: array
                        items:
                          type: string
                      large-community:
                        type: array
                        items:
                          type: string
                      origin-validation:
                        title: rtpol:origin-validation
                        type: string
                        enum:
                          - valid
                          - invalid
                          - not-found
                      weight:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                        description: The preference that is local to one router.
                    additionalProperties: false
                additionalProperties: false
                required:
                  - prefix
            include-routes:
              type: boolean
          additionalProperties: false
          allOf:
            - oneOf:
                - anyOf:
                    - required:
                        - attachment-point
                    - required:
                        - apply-policy
                    - required:
                        - direction
                - anyOf:
                    - required:
                        - policy
                    - required:
                        - default-policy
            - if:
                anyOf:
                  - required:
                      - attachment-point
                  - required:
                      - apply-policy
                  - required:
                      - direction
              then:
                required:
                  - direction
                allOf:
                  - oneOf:
                      - required:
                          - attachment-point
                      - required:
                          - apply-policy
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.evaluate-batch.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            accepted:
              type: integer
              minimum: 0
              maximum: 4294967295
            rejected:
              type: integer
              minimum: 0
              maximum: 4294967295
            verdict:
              type: array
              items:
                type: object
                properties:
                  result:
                    title: ietf-routing-policy:policy-result-type
                    type: string
                    enum:
                      - accept-route
                      - reject-route
                  decided-by:
                    type: object
                    properties:
                      policy:
                        type: string
                      statement:
                        type: string
                    additionalProperties: false
                    description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                  decider-hidden:
                    type: boolean
                    description: Present, and true, when a statement decided that the caller may not read.
                  route:
                    type: object
                    properties:
                      prefix:
                        title: ietf-inet-types:ip-prefix
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                      neighbor:
                        title: ietf-inet-types:ip-address
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                      interface:
                        type: string
                      source-protocol:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                      route-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:proto-route-type.
                      tag:
                        type: array
                        items:
                          title: ietf-routing-policy:tag-type
                          anyOf:
                            - type: integer
                              minimum: 0
                              maximum: 4294967295
                            - type: string
                              pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      application-tag:
                        title: ietf-routing-policy:tag-type
                        anyOf:
                          - type: integer
                            minimum: 0
                            maximum: 4294967295
                          - type: string
                            pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      metric:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      metric-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:metric-type.
                      route-level:
                        type: string
                        description: An identity derived from ietf-routing-policy:route-level.
                      preference:
                        type: integer
                        minimum: 0
                        maximum: 65535
                      bgp:
                        type: object
                        properties:
                          as-path:
                            type: string
                            description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                          origin:
                            title: iana-bgp-types:bgp-origin-attr-type
                            type: string
                            enum:
                              - igp
                              - egp
                              - incomplete
                          local-pref:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          med:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          next-hop:
                            anyOf:
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                              - type: string
                                enum:
                                  - self
                          igp-cost:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                          afi-safi:
                            type: string
                            description: Unicast of the prefix's family when absent.
                          community:
                            type: array
                            items:
                              type: string
                            description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                          ext-community:
                            type: array
                            items:
                              type: string
                            description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                          ipv6-ext-community:
                            type: array
                            items:
                              type: string
                          large-community:
                            type: array
                            items:
                              type: string
                          origin-validation:
                            title: rtpol:origin-validation
                            type: string
                            enum:
                              - valid
                              - invalid
                              - not-found
                          weight:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: The preference that is local to one router.
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - prefix
                    description: The route after the actions.
                additionalProperties: false
                required:
                  - result
              description: One for each route, in input order.
          additionalProperties: false
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.compare.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            attachment-point:
              type: string
            apply-policy:
              type: string
              pattern: ^/
              description: An apply-policy container of any loaded module, such as a BGP neighbor's.
            direction:
              title: rtpol:direction
              type: string
              enum:
                - import
                - export
            policy:
              type: array
              items:
                type: string
            default-policy:
              title: ietf-routing-policy:default-policy-type
              type: string
              enum:
                - accept-route
                - reject-route
              description: If it is not given, /evaluation/inline-default holds.
            local-as:
              title: ietf-inet-types:as-number
              type: integer
              minimum: 0
              maximum: 4294967295
              description: Prepended by a set-as-path-prepend that names no AS.
            local-address:
              title: ietf-inet-types:ip-address-no-zone
              anyOf:
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
              description: The next hop that 'self' stands for.
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: An identity derived from ietf-datastores:datastore.
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            config:
              type: object
              description: Top-level nodes that replace those of the same name.
            route:
              type: array
              items:
                type: object
                properties:
                  prefix:
                    title: ietf-inet-types:ip-prefix
                    anyOf:
                      - type: string
                        pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                      - type: string
                        allOf:
                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                  neighbor:
                    title: ietf-inet-types:ip-address
                    anyOf:
                      - type: string
                        pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                      - type: string
                        allOf:
                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                  interface:
                    type: string
                  source-protocol:
                    type: string
                    description: An identity derived from ietf-routing:control-plane-protocol.
                  route-type:
                    type: string
                    description: An identity derived from ietf-routing-policy:proto-route-type.
                  tag:
                    type: array
                    items:
                      title: ietf-routing-policy:tag-type
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                          pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                  application-tag:
                    title: ietf-routing-policy:tag-type
                    anyOf:
                      - type: integer
                        minimum: 0
                        maximum: 4294967295
                      - type: string
                        pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                  metric:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                  metric-type:
                    type: string
                    description: An identity derived from ietf-routing-policy:metric-type.
                  route-level:
                    type: string
                    description: An identity derived from ietf-routing-policy:route-level.
                  preference:
                    type: integer
                    minimum: 0
                    maximum: 65535
                  bgp:
                    type: object
                    properties:
                      as-path:
                        type: string
                        description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                      origin:
                        title: iana-bgp-types:bgp-origin-attr-type
                        type: string
                        enum:
                          - igp
                          - egp
                          - incomplete
                      local-pref:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      med:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      next-hop:
                        anyOf:
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                              - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                          - type: string
                            enum:
                              - self
                      igp-cost:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                        description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                      afi-safi:
                        type: string
                        description: Unicast of the prefix's family when absent.
                      community:
                        type: array
                        items:
                          type: string
                        description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                      ext-community:
                        type: array
                        items:
                          type: string
                        description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                      ipv6-ext-community:
                        type: array
                        items:
                          type: string
                      large-community:
                        type: array
                        items:
                          type: string
                      origin-validation:
                        title: rtpol:origin-validation
                        type: string
                        enum:
                          - valid
                          - invalid
                          - not-found
                      weight:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                        description: The preference that is local to one router.
                    additionalProperties: false
                additionalProperties: false
                required:
                  - prefix
          additionalProperties: false
          allOf:
            - oneOf:
                - anyOf:
                    - required:
                        - attachment-point
                    - required:
                        - apply-policy
                    - required:
                        - direction
                - anyOf:
                    - required:
                        - policy
                    - required:
                        - default-policy
            - if:
                anyOf:
                  - required:
                      - attachment-point
                  - required:
                      - apply-policy
                  - required:
                      - direction
              then:
                required:
                  - direction
                allOf:
                  - oneOf:
                      - required:
                          - attachment-point
                      - required:
                          - apply-policy
            - oneOf:
                - required:
                    - datastore
                - required:
                    - revision
                - required:
                    - config
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.compare.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            compared:
              type: integer
              minimum: 0
              maximum: 4294967295
            difference:
              type: array
              items:
                type: object
                properties:
                  route:
                    type: object
                    properties:
                      prefix:
                        title: ietf-inet-types:ip-prefix
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                      neighbor:
                        title: ietf-inet-types:ip-address
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                      interface:
                        type: string
                      source-protocol:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                      route-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:proto-route-type.
                      tag:
                        type: array
                        items:
                          title: ietf-routing-policy:tag-type
                          anyOf:
                            - type: integer
                              minimum: 0
                              maximum: 4294967295
                            - type: string
                              pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      application-tag:
                        title: ietf-routing-policy:tag-type
                        anyOf:
                          - type: integer
                            minimum: 0
                            maximum: 4294967295
                          - type: string
                            pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      metric:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      metric-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:metric-type.
                      route-level:
                        type: string
                        description: An identity derived from ietf-routing-policy:route-level.
                      preference:
                        type: integer
                        minimum: 0
                        maximum: 65535
                      bgp:
                        type: object
                        properties:
                          as-path:
                            type: string
                            description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                          origin:
                            title: iana-bgp-types:bgp-origin-attr-type
                            type: string
                            enum:
                              - igp
                              - egp
                              - incomplete
                          local-pref:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          med:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          next-hop:
                            anyOf:
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                              - type: string
                                enum:
                                  - self
                          igp-cost:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                          afi-safi:
                            type: string
                            description: Unicast of the prefix's family when absent.
                          community:
                            type: array
                            items:
                              type: string
                            description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                          ext-community:
                            type: array
                            items:
                              type: string
                            description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                          ipv6-ext-community:
                            type: array
                            items:
                              type: string
                          large-community:
                            type: array
                            items:
                              type: string
                          origin-validation:
                            title: rtpol:origin-validation
                            type: string
                            enum:
                              - valid
                              - invalid
                              - not-found
                          weight:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: The preference that is local to one router.
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - prefix
                  before:
                    type: object
                    properties:
                      result:
                        title: ietf-routing-policy:policy-result-type
                        type: string
                        enum:
                          - accept-route
                          - reject-route
                      decided-by:
                        type: object
                        properties:
                          policy:
                            type: string
                          statement:
                            type: string
                        additionalProperties: false
                        description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                      decider-hidden:
                        type: boolean
                        description: Present, and true, when a statement decided that the caller may not read.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: The route after the actions.
                      undecided:
                        type: boolean
                        description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                      error:
                        type: string
                    additionalProperties: false
                  after:
                    type: object
                    properties:
                      result:
                        title: ietf-routing-policy:policy-result-type
                        type: string
                        enum:
                          - accept-route
                          - reject-route
                      decided-by:
                        type: object
                        properties:
                          policy:
                            type: string
                          statement:
                            type: string
                        additionalProperties: false
                        description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                      decider-hidden:
                        type: boolean
                        description: Present, and true, when a statement decided that the caller may not read.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: The route after the actions.
                      undecided:
                        type: boolean
                        description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                      error:
                        type: string
                    additionalProperties: false
                additionalProperties: false
                required:
                  - route
              description: The result or the accepted route differs.
          additionalProperties: false
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.search.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            attachment-point:
              type: string
            apply-policy:
              type: string
              pattern: ^/
              description: An apply-policy container of any loaded module, such as a BGP neighbor's.
            direction:
              title: rtpol:direction
              type: string
              enum:
                - import
                - export
            policy:
              type: array
              items:
                type: string
            default-policy:
              title: ietf-routing-policy:default-policy-type
              type: string
              enum:
                - accept-route
                - reject-route
              description: If it is not given, /evaluation/inline-default holds.
            local-as:
              title: ietf-inet-types:as-number
              type: integer
              minimum: 0
              maximum: 4294967295
              description: Prepended by a set-as-path-prepend that names no AS.
            local-address:
              title: ietf-inet-types:ip-address-no-zone
              anyOf:
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
              description: The next hop that 'self' stands for.
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: "Where to read the policy: <candidate> tries an uncommitted change."
            where:
              type: object
              properties:
                prefix-range:
                  type: array
                  items:
                    title: rtpol:prefix-range
                    type: string
                as-path:
                  type: array
                  items:
                    type: string
                  description: Expressions, as in an AS-path set.
                plain-as-path:
                  type: boolean
                  description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
                as-path-length:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                community:
                  type: array
                  items:
                    type: string
                  description: Values or expressions, as in a community set.
                ext-community:
                  type: array
                  items:
                    type: string
                ipv6-ext-community:
                  type: array
                  items:
                    type: string
                large-community:
                  type: array
                  items:
                    type: string
                local-pref:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                med:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                origin-validation:
                  type: array
                  items:
                    title: rtpol:origin-validation
                    type: string
                    enum:
                      - valid
                      - invalid
                      - not-found
                weight:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                source-protocol:
                  type: array
                  items:
                    type: string
                    description: An identity derived from ietf-routing:control-plane-protocol.
                afi-safi:
                  type: array
                  items:
                    type: string
                    description: An identity derived from iana-bgp-types:afi-safi-type.
                  description: A route that names none is unicast.
                prefix-set:
                  type: array
                  items:
                    type: string
                accepted-by:
                  type: string
                  description: The policy of this name, run alone, accepts the route.
                except:
                  type: object
                  properties:
                    prefix-range:
                      type: array
                      items:
                        title: rtpol:prefix-range
                        type: string
                    as-path:
                      type: array
                      items:
                        type: string
                      description: Expressions, as in an AS-path set.
                    plain-as-path:
                      type: boolean
                      description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
                    as-path-length:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    community:
                      type: array
                      items:
                        type: string
                      description: Values or expressions, as in a community set.
                    ext-community:
                      type: array
                      items:
                        type: string
                    ipv6-ext-community:
                      type: array
                      items:
                        type: string
                    large-community:
                      type: array
                      items:
                        type: string
                    local-pref:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    med:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    origin-validation:
                      type: array
                      items:
                        title: rtpol:origin-validation
                        type: string
                        enum:
                          - valid
                          - invalid
                          - not-found
                    weight:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    source-protocol:
                      type: array
                      items:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                    afi-safi:
                      type: array
                      items:
                        type: string
                        description: An identity derived from iana-bgp-types:afi-safi-type.
                      description: A route that names none is unicast.
                    prefix-set:
                      type: array
                      items:
                        type: string
                    accepted-by:
                      type: string
                      description: The policy of this name, run alone, accepts the route.
                  additionalProperties: false
                  description: The routes that pass all these tests are left out.
              additionalProperties: false
            result:
              title: ietf-routing-policy:policy-result-type
              type: string
              enum:
                - accept-route
                - reject-route
            after:
              type: object
              properties:
                prefix-range:
                  type: array
                  items:
                    title: rtpol:prefix-range
                    type: string
                as-path:
                  type: array
                  items:
                    type: string
                  description: Expressions, as in an AS-path set.
                plain-as-path:
                  type: boolean
                  description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
                as-path-length:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                community:
                  type: array
                  items:
                    type: string
                  description: Values or expressions, as in a community set.
                ext-community:
                  type: array
                  items:
                    type: string
                ipv6-ext-community:
                  type: array
                  items:
                    type: string
                large-community:
                  type: array
                  items:
                    type: string
                local-pref:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                med:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                origin-validation:
                  type: array
                  items:
                    title: rtpol:origin-validation
                    type: string
                    enum:
                      - valid
                      - invalid
                      - not-found
                weight:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                source-protocol:
                  type: array
                  items:
                    type: string
                    description: An identity derived from ietf-routing:control-plane-protocol.
                afi-safi:
                  type: array
                  items:
                    type: string
                    description: An identity derived from iana-bgp-types:afi-safi-type.
                  description: A route that names none is unicast.
                prefix-set:
                  type: array
                  items:
                    type: string
                accepted-by:
                  type: string
                  description: The policy of this name, run alone, accepts the route.
                except:
                  type: object
                  properties:
                    prefix-range:
                      type: array
                      items:
                        title: rtpol:prefix-range
                        type: string
                    as-path:
                      type: array
                      items:
                        type: string
                      description: Expressions, as in an AS-path set.
                    plain-as-path:
                      type: boolean
                      description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
                    as-path-length:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    community:
                      type: array
                      items:
                        type: string
                      description: Values or expressions, as in a community set.
                    ext-community:
                      type: array
                      items:
                        type: string
                    ipv6-ext-community:
                      type: array
                      items:
                        type: string
                    large-community:
                      type: array
                      items:
                        type: string
                    local-pref:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    med:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    origin-validation:
                      type: array
                      items:
                        title: rtpol:origin-validation
                        type: string
                        enum:
                          - valid
                          - invalid
                          - not-found
                    weight:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    source-protocol:
                      type: array
                      items:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                    afi-safi:
                      type: array
                      items:
                        type: string
                        description: An identity derived from iana-bgp-types:afi-safi-type.
                      description: A route that names none is unicast.
                    prefix-set:
                      type: array
                      items:
                        type: string
                    accepted-by:
                      type: string
                      description: The policy of this name, run alone, accepts the route.
                  additionalProperties: false
                  description: The routes that pass all these tests are left out.
              additionalProperties: false
              description: The set that the accepted route must be in.
          additionalProperties: false
          allOf:
            - oneOf:
                - anyOf:
                    - required:
                        - attachment-point
                    - required:
                        - apply-policy
                    - required:
                        - direction
                - anyOf:
                    - required:
                        - policy
                    - required:
                        - default-policy
            - if:
                anyOf:
                  - required:
                      - attachment-point
                  - required:
                      - apply-policy
                  - required:
                      - direction
              then:
                required:
                  - direction
                allOf:
                  - oneOf:
                      - required:
                          - attachment-point
                      - required:
                          - apply-policy
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.search.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            answer:
              type: string
              enum:
                - found
                - none
                - undecided
            reason:
              type: string
              description: Why it is undecided.
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            example:
              type: array
              items:
                type: object
                properties:
                  route:
                    type: object
                    properties:
                      prefix:
                        title: ietf-inet-types:ip-prefix
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                      neighbor:
                        title: ietf-inet-types:ip-address
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                      interface:
                        type: string
                      source-protocol:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                      route-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:proto-route-type.
                      tag:
                        type: array
                        items:
                          title: ietf-routing-policy:tag-type
                          anyOf:
                            - type: integer
                              minimum: 0
                              maximum: 4294967295
                            - type: string
                              pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      application-tag:
                        title: ietf-routing-policy:tag-type
                        anyOf:
                          - type: integer
                            minimum: 0
                            maximum: 4294967295
                          - type: string
                            pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      metric:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      metric-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:metric-type.
                      route-level:
                        type: string
                        description: An identity derived from ietf-routing-policy:route-level.
                      preference:
                        type: integer
                        minimum: 0
                        maximum: 65535
                      bgp:
                        type: object
                        properties:
                          as-path:
                            type: string
                            description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                          origin:
                            title: iana-bgp-types:bgp-origin-attr-type
                            type: string
                            enum:
                              - igp
                              - egp
                              - incomplete
                          local-pref:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          med:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          next-hop:
                            anyOf:
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                              - type: string
                                enum:
                                  - self
                          igp-cost:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                          afi-safi:
                            type: string
                            description: Unicast of the prefix's family when absent.
                          community:
                            type: array
                            items:
                              type: string
                            description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                          ext-community:
                            type: array
                            items:
                              type: string
                            description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                          ipv6-ext-community:
                            type: array
                            items:
                              type: string
                          large-community:
                            type: array
                            items:
                              type: string
                          origin-validation:
                            title: rtpol:origin-validation
                            type: string
                            enum:
                              - valid
                              - invalid
                              - not-found
                          weight:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: The preference that is local to one router.
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - prefix
                  verdict:
                    type: object
                    properties:
                      result:
                        title: ietf-routing-policy:policy-result-type
                        type: string
                        enum:
                          - accept-route
                          - reject-route
                      decided-by:
                        type: object
                        properties:
                          policy:
                            type: string
                          statement:
                            type: string
                        additionalProperties: false
                        description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                      decider-hidden:
                        type: boolean
                        description: Present, and true, when a statement decided that the caller may not read.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: The route after the actions.
                      undecided:
                        type: boolean
                        description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                      error:
                        type: string
                    additionalProperties: false
                additionalProperties: false
                required:
                  - route
              description: One for each statement that decides such a route, up to ten.
          additionalProperties: false
          required:
            - answer
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.diff.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            attachment-point:
              type: string
            apply-policy:
              type: string
              pattern: ^/
              description: An apply-policy container of any loaded module, such as a BGP neighbor's.
            direction:
              title: rtpol:direction
              type: string
              enum:
                - import
                - export
            policy:
              type: array
              items:
                type: string
            default-policy:
              title: ietf-routing-policy:default-policy-type
              type: string
              enum:
                - accept-route
                - reject-route
              description: If it is not given, /evaluation/inline-default holds.
            local-as:
              title: ietf-inet-types:as-number
              type: integer
              minimum: 0
              maximum: 4294967295
              description: Prepended by a set-as-path-prepend that names no AS.
            local-address:
              title: ietf-inet-types:ip-address-no-zone
              anyOf:
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
              description: The next hop that 'self' stands for.
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: An identity derived from ietf-datastores:datastore.
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            config:
              type: object
              description: Top-level nodes that replace those of the same name.
            where:
              type: object
              properties:
                prefix-range:
                  type: array
                  items:
                    title: rtpol:prefix-range
                    type: string
                as-path:
                  type: array
                  items:
                    type: string
                  description: Expressions, as in an AS-path set.
                plain-as-path:
                  type: boolean
                  description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
                as-path-length:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                community:
                  type: array
                  items:
                    type: string
                  description: Values or expressions, as in a community set.
                ext-community:
                  type: array
                  items:
                    type: string
                ipv6-ext-community:
                  type: array
                  items:
                    type: string
                large-community:
                  type: array
                  items:
                    type: string
                local-pref:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                med:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                origin-validation:
                  type: array
                  items:
                    title: rtpol:origin-validation
                    type: string
                    enum:
                      - valid
                      - invalid
                      - not-found
                weight:
                  title: rtpol:number-range
                  anyOf:
                    - type: integer
                      minimum: 0
                      maximum: 4294967295
                    - type: string
                source-protocol:
                  type: array
                  items:
                    type: string
                    description: An identity derived from ietf-routing:control-plane-protocol.
                afi-safi:
                  type: array
                  items:
                    type: string
                    description: An identity derived from iana-bgp-types:afi-safi-type.
                  description: A route that names none is unicast.
                prefix-set:
                  type: array
                  items:
                    type: string
                accepted-by:
                  type: string
                  description: The policy of this name, run alone, accepts the route.
                except:
                  type: object
                  properties:
                    prefix-range:
                      type: array
                      items:
                        title: rtpol:prefix-range
                        type: string
                    as-path:
                      type: array
                      items:
                        type: string
                      description: Expressions, as in an AS-path set.
                    plain-as-path:
                      type: boolean
                      description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
                    as-path-length:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    community:
                      type: array
                      items:
                        type: string
                      description: Values or expressions, as in a community set.
                    ext-community:
                      type: array
                      items:
                        type: string
                    ipv6-ext-community:
                      type: array
                      items:
                        type: string
                    large-community:
                      type: array
                      items:
                        type: string
                    local-pref:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    med:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    origin-validation:
                      type: array
                      items:
                        title: rtpol:origin-validation
                        type: string
                        enum:
                          - valid
                          - invalid
                          - not-found
                    weight:
                      title: rtpol:number-range
                      anyOf:
                        - type: integer
                          minimum: 0
                          maximum: 4294967295
                        - type: string
                    source-protocol:
                      type: array
                      items:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                    afi-safi:
                      type: array
                      items:
                        type: string
                        description: An identity derived from iana-bgp-types:afi-safi-type.
                      description: A route that names none is unicast.
                    prefix-set:
                      type: array
                      items:
                        type: string
                    accepted-by:
                      type: string
                      description: The policy of this name, run alone, accepts the route.
                  additionalProperties: false
                  description: The routes that pass all these tests are left out.
              additionalProperties: false
            unattached-policies:
              type: boolean
              description: Without a chain, whether to take also each policy that no attachment point or other policy leads to. Unless given, it is true if the server's --load files hold a router's text.
            list-changes:
              type: boolean
              description: Whether to list also the nodes that differ, whatever they do to routes.
          additionalProperties: false
          allOf:
            - oneOf:
                - anyOf:
                    - required:
                        - attachment-point
                    - required:
                        - apply-policy
                    - required:
                        - direction
                - anyOf:
                    - required:
                        - policy
                    - required:
                        - default-policy
                - not:
                    anyOf:
                      - anyOf:
                          - required:
                              - attachment-point
                          - required:
                              - apply-policy
                          - required:
                              - direction
                      - anyOf:
                          - required:
                              - policy
                          - required:
                              - default-policy
            - if:
                anyOf:
                  - required:
                      - attachment-point
                  - required:
                      - apply-policy
                  - required:
                      - direction
              then:
                required:
                  - direction
                allOf:
                  - oneOf:
                      - required:
                          - attachment-point
                      - required:
                          - apply-policy
            - oneOf:
                - required:
                    - datastore
                - required:
                    - revision
                - required:
                    - config
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.diff.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            answer:
              type: string
              enum:
                - same
                - different
                - undecided
            reason:
              type: string
              description: Why it is undecided, or why the list of differences may be incomplete.
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            undecided:
              type: array
              items:
                type: object
                properties:
                  attachment-point:
                    type: string
                  direction:
                    title: rtpol:direction
                    type: string
                    enum:
                      - import
                      - export
                  policy:
                    type: string
                  reason:
                    type: string
                additionalProperties: false
              description: Each chain for which there is such a reason.
            other-line:
              type: array
              items:
                type: object
                properties:
                  change:
                    type: string
                    enum:
                      - added
                      - removed
                      - moved
                  file:
                    type: string
                  line:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                  text:
                    type: string
                    description: As much of it as cannot be a secret.
                additionalProperties: false
              description: "Where both sides are a router's text: each line that differs, may bear on routes, and is not modelled. The answer is then not 'same'."
            uncompared-lines:
              type: integer
              minimum: 0
              maximum: 4294967295
              description: "Where only one side is a router's text: how many such lines it has. The answer says nothing of them."
            difference:
              type: array
              items:
                type: object
                properties:
                  attachment-point:
                    type: string
                  direction:
                    title: rtpol:direction
                    type: string
                    enum:
                      - import
                      - export
                  policy:
                    type: string
                    description: "In place of those two: an unattached policy."
                  change:
                    type: string
                    enum:
                      - newly-accepted
                      - newly-rejected
                      - newly-undecided
                      - attributes-changed
                      - session-changed
                      - newly-failing
                      - no-longer-failing
                      - attachment-point-added
                      - attachment-point-removed
                      - policy-added
                      - policy-removed
                  attribute:
                    type: array
                    items:
                      type: string
                    description: Each attribute that differs on some of these routes.
                  prefix-range:
                    type: array
                    items:
                      title: rtpol:prefix-range
                      type: string
                    description: The prefixes of these routes.
                  more-prefix-ranges:
                    type: boolean
                    description: True where the ranges are too many to list them all.
                  route:
                    type: object
                    properties:
                      prefix:
                        title: ietf-inet-types:ip-prefix
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                      neighbor:
                        title: ietf-inet-types:ip-address
                        anyOf:
                          - type: string
                            pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                          - type: string
                            allOf:
                              - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                      interface:
                        type: string
                      source-protocol:
                        type: string
                        description: An identity derived from ietf-routing:control-plane-protocol.
                      route-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:proto-route-type.
                      tag:
                        type: array
                        items:
                          title: ietf-routing-policy:tag-type
                          anyOf:
                            - type: integer
                              minimum: 0
                              maximum: 4294967295
                            - type: string
                              pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      application-tag:
                        title: ietf-routing-policy:tag-type
                        anyOf:
                          - type: integer
                            minimum: 0
                            maximum: 4294967295
                          - type: string
                            pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                      metric:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      metric-type:
                        type: string
                        description: An identity derived from ietf-routing-policy:metric-type.
                      route-level:
                        type: string
                        description: An identity derived from ietf-routing-policy:route-level.
                      preference:
                        type: integer
                        minimum: 0
                        maximum: 65535
                      bgp:
                        type: object
                        properties:
                          as-path:
                            type: string
                            description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                          origin:
                            title: iana-bgp-types:bgp-origin-attr-type
                            type: string
                            enum:
                              - igp
                              - egp
                              - incomplete
                          local-pref:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          med:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          next-hop:
                            anyOf:
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                  - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                              - type: string
                                enum:
                                  - self
                          igp-cost:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                          afi-safi:
                            type: string
                            description: Unicast of the prefix's family when absent.
                          community:
                            type: array
                            items:
                              type: string
                            description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                          ext-community:
                            type: array
                            items:
                              type: string
                            description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                          ipv6-ext-community:
                            type: array
                            items:
                              type: string
                          large-community:
                            type: array
                            items:
                              type: string
                          origin-validation:
                            title: rtpol:origin-validation
                            type: string
                            enum:
                              - valid
                              - invalid
                              - not-found
                          weight:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                            description: The preference that is local to one router.
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - prefix
                    description: An example.
                  before:
                    type: object
                    properties:
                      result:
                        title: ietf-routing-policy:policy-result-type
                        type: string
                        enum:
                          - accept-route
                          - reject-route
                      decided-by:
                        type: object
                        properties:
                          policy:
                            type: string
                          statement:
                            type: string
                        additionalProperties: false
                        description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                      decider-hidden:
                        type: boolean
                        description: Present, and true, when a statement decided that the caller may not read.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: The route after the actions.
                      undecided:
                        type: boolean
                        description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                      error:
                        type: string
                    additionalProperties: false
                  after:
                    type: object
                    properties:
                      result:
                        title: ietf-routing-policy:policy-result-type
                        type: string
                        enum:
                          - accept-route
                          - reject-route
                      decided-by:
                        type: object
                        properties:
                          policy:
                            type: string
                          statement:
                            type: string
                        additionalProperties: false
                        description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                      decider-hidden:
                        type: boolean
                        description: Present, and true, when a statement decided that the caller may not read.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: The route after the actions.
                      undecided:
                        type: boolean
                        description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                      error:
                        type: string
                    additionalProperties: false
                additionalProperties: false
                required:
                  - change
              description: All routes with one kind of change between one pair of deciding statements.
            change:
              type: array
              items:
                type: object
                properties:
                  operation:
                    type: string
                    enum:
                      - create
                      - delete
                      - replace
                      - move
                  path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  from:
                    type: string
                    description: A leaf's old value.
                  to:
                    type: string
                additionalProperties: false
              description: The highest nodes that differ, among those that the caller may read.
          additionalProperties: false
          required:
            - answer
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.lint.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: "Where to read the policy: <candidate> tries an uncommitted change."
          additionalProperties: false
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.lint.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            finding:
              type: array
              items:
                type: object
                properties:
                  rule:
                    type: string
                  path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  message:
                    type: string
                  file:
                    type: string
                  line:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                additionalProperties: false
            skipped:
              type: array
              items:
                type: object
                properties:
                  path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  reason:
                    type: string
                  file:
                    type: string
                  line:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                additionalProperties: false
              description: What could not be checked. A lack of findings says nothing about it.
          additionalProperties: false
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.origins.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: "Where to read the policy: <candidate> tries an uncommitted change."
            name:
              type: array
              items:
                type: string
              description: Of a policy or a set.
          additionalProperties: false
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.origins.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            policy:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  file:
                    type: string
                  line:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                  written-name:
                    type: string
                    description: What the file calls it. Absent, beside a line, if the file gives it no name.
                  part-of-caller:
                    type: boolean
                    description: True if it holds only what a statement that calls it has no room for.
                  statement:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        file:
                          type: string
                        line:
                          type: integer
                          minimum: 0
                          maximum: 4294967295
                        written-name:
                          type: string
                          description: What the file calls it. Absent, beside a line, if the file gives it no name.
                        implied:
                          type: boolean
                          description: True if the file does not spell it out, as with a route-map's final deny.
                      additionalProperties: false
                additionalProperties: false
            set:
              type: array
              items:
                type: object
                properties:
                  name:
                    type: string
                  file:
                    type: string
                  line:
                    type: integer
                    minimum: 0
                    maximum: 4294967295
                  written-name:
                    type: string
                    description: What the file calls it. Absent, beside a line, if the file gives it no name.
                additionalProperties: false
          additionalProperties: false
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.render.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            attachment-point:
              type: string
            apply-policy:
              type: string
              pattern: ^/
              description: An apply-policy container of any loaded module, such as a BGP neighbor's.
            direction:
              title: rtpol:direction
              type: string
              enum:
                - import
                - export
            policy:
              type: array
              items:
                type: string
            default-policy:
              title: ietf-routing-policy:default-policy-type
              type: string
              enum:
                - accept-route
                - reject-route
              description: If it is not given, /evaluation/inline-default holds.
            local-as:
              title: ietf-inet-types:as-number
              type: integer
              minimum: 0
              maximum: 4294967295
              description: Prepended by a set-as-path-prepend that names no AS.
            local-address:
              title: ietf-inet-types:ip-address-no-zone
              anyOf:
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                - type: string
                  allOf:
                    - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                    - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                    - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
              description: The next hop that 'self' stands for.
            datastore:
              title: ietf-datastores:datastore-ref
              type: string
              description: "Where to read the policy: <candidate> tries an uncommitted change."
            to:
              type: string
              enum:
                - frr
                - bird
            name:
              type: string
              description: What the router is to call the chain.
          additionalProperties: false
          required:
            - to
          allOf:
            - oneOf:
                - anyOf:
                    - required:
                        - attachment-point
                    - required:
                        - apply-policy
                    - required:
                        - direction
                - anyOf:
                    - required:
                        - policy
                    - required:
                        - default-policy
                - not:
                    anyOf:
                      - anyOf:
                          - required:
                              - attachment-point
                          - required:
                              - apply-policy
                          - required:
                              - direction
                      - anyOf:
                          - required:
                              - policy
                          - required:
                              - default-policy
            - if:
                anyOf:
                  - required:
                      - attachment-point
                  - required:
                      - apply-policy
                  - required:
                      - direction
              then:
                required:
                  - direction
                allOf:
                  - oneOf:
                      - required:
                          - attachment-point
                      - required:
                          - apply-policy
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.render.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            text:
              type: string
            warning:
              type: array
              items:
                type: string
              description: What the router needs, besides the text.
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
          additionalProperties: false
          required:
            - text
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.plan.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            config:
              type: object
              description: Top-level nodes. Each entry of their outermost lists, and each setting, replaces the one of the same name. An empty container mentions its kind.
            prune:
              type: boolean
              description: Deletes the rest of each kind that 'config' mentions.
            ignore:
              type: array
              items:
                type: string
              description: "What is neither written nor pruned: a kind, or one such as 'prefix-set=irr-*'."
            allow-unguarded:
              anyOf:
                - type: boolean
                - type: string
                  minLength: 0
                  maxLength: 0
              description: Lets through a change that would be refused with guard-removed. It takes the right to write the invariants. Empty means true.
          additionalProperties: false
          required:
            - config
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.plan.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            answer:
              type: string
              enum:
                - unchanged
                - changed
                - refused
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            etag:
              type: string
              description: Over RESTCONF, the entity tag of <running> at that revision.
            unconfirmed:
              type: boolean
              description: True if that revision will be undone unless it is confirmed.
            change:
              type: array
              items:
                type: object
                properties:
                  operation:
                    type: string
                    enum:
                      - create
                      - delete
                      - replace
                      - move
                  path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  from:
                    type: string
                    description: A leaf's old value.
                  to:
                    type: string
                additionalProperties: false
              description: The highest nodes that differ, among those that the caller may read.
            extra:
              type: array
              items:
                type: string
                pattern: ^/
                description: A path, as in RFC 7951 section 6.11.
              description: What only 'prune' would delete.
            ignored:
              type: array
              items:
                type: string
                pattern: ^/
                description: A path, as in RFC 7951 section 6.11.
              description: What 'config' has, and 'ignore' keeps from being written.
            refusal:
              type: array
              items:
                type: object
                properties:
                  error-tag:
                    type: string
                  error-app-tag:
                    type: string
                  path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  message:
                    type: string
                  cause:
                    type: array
                    items:
                      type: string
                      pattern: ^/
                      description: A path, as in RFC 7951 section 6.11.
                    description: Up to three changes that may have led to it.
                additionalProperties: false
            routes:
              type: object
              properties:
                answer:
                  type: string
                  enum:
                    - same
                    - different
                    - undecided
                reason:
                  type: string
                  description: Why it is undecided, or why the list of differences may be incomplete.
                revision:
                  title: rtpol:revision
                  type: string
                  pattern: ^[+-]?[0-9]+$
                  description: Of type uint64, in min..max.
                undecided:
                  type: array
                  items:
                    type: object
                    properties:
                      attachment-point:
                        type: string
                      direction:
                        title: rtpol:direction
                        type: string
                        enum:
                          - import
                          - export
                      policy:
                        type: string
                      reason:
                        type: string
                    additionalProperties: false
                  description: Each chain for which there is such a reason.
                other-line:
                  type: array
                  items:
                    type: object
                    properties:
                      change:
                        type: string
                        enum:
                          - added
                          - removed
                          - moved
                      file:
                        type: string
                      line:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      text:
                        type: string
                        description: As much of it as cannot be a secret.
                    additionalProperties: false
                  description: "Where both sides are a router's text: each line that differs, may bear on routes, and is not modelled. The answer is then not 'same'."
                uncompared-lines:
                  type: integer
                  minimum: 0
                  maximum: 4294967295
                  description: "Where only one side is a router's text: how many such lines it has. The answer says nothing of them."
                difference:
                  type: array
                  items:
                    type: object
                    properties:
                      attachment-point:
                        type: string
                      direction:
                        title: rtpol:direction
                        type: string
                        enum:
                          - import
                          - export
                      policy:
                        type: string
                        description: "In place of those two: an unattached policy."
                      change:
                        type: string
                        enum:
                          - newly-accepted
                          - newly-rejected
                          - newly-undecided
                          - attributes-changed
                          - session-changed
                          - newly-failing
                          - no-longer-failing
                          - attachment-point-added
                          - attachment-point-removed
                          - policy-added
                          - policy-removed
                      attribute:
                        type: array
                        items:
                          type: string
                        description: Each attribute that differs on some of these routes.
                      prefix-range:
                        type: array
                        items:
                          title: rtpol:prefix-range
                          type: string
                        description: The prefixes of these routes.
                      more-prefix-ranges:
                        type: boolean
                        description: True where the ranges are too many to list them all.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: An example.
                      before:
                        type: object
                        properties:
                          result:
                            title: ietf-routing-policy:policy-result-type
                            type: string
                            enum:
                              - accept-route
                              - reject-route
                          decided-by:
                            type: object
                            properties:
                              policy:
                                type: string
                              statement:
                                type: string
                            additionalProperties: false
                            description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                          decider-hidden:
                            type: boolean
                            description: Present, and true, when a statement decided that the caller may not read.
                          route:
                            type: object
                            properties:
                              prefix:
                                title: ietf-inet-types:ip-prefix
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                              neighbor:
                                title: ietf-inet-types:ip-address
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                              interface:
                                type: string
                              source-protocol:
                                type: string
                                description: An identity derived from ietf-routing:control-plane-protocol.
                              route-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:proto-route-type.
                              tag:
                                type: array
                                items:
                                  title: ietf-routing-policy:tag-type
                                  anyOf:
                                    - type: integer
                                      minimum: 0
                                      maximum: 4294967295
                                    - type: string
                                      pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              application-tag:
                                title: ietf-routing-policy:tag-type
                                anyOf:
                                  - type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  - type: string
                                    pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              metric:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              metric-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:metric-type.
                              route-level:
                                type: string
                                description: An identity derived from ietf-routing-policy:route-level.
                              preference:
                                type: integer
                                minimum: 0
                                maximum: 65535
                              bgp:
                                type: object
                                properties:
                                  as-path:
                                    type: string
                                    description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                                  origin:
                                    title: iana-bgp-types:bgp-origin-attr-type
                                    type: string
                                    enum:
                                      - igp
                                      - egp
                                      - incomplete
                                  local-pref:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  med:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  next-hop:
                                    anyOf:
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                      - type: string
                                        enum:
                                          - self
                                  igp-cost:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                                  afi-safi:
                                    type: string
                                    description: Unicast of the prefix's family when absent.
                                  community:
                                    type: array
                                    items:
                                      type: string
                                    description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                                  ext-community:
                                    type: array
                                    items:
                                      type: string
                                    description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                                  ipv6-ext-community:
                                    type: array
                                    items:
                                      type: string
                                  large-community:
                                    type: array
                                    items:
                                      type: string
                                  origin-validation:
                                    title: rtpol:origin-validation
                                    type: string
                                    enum:
                                      - valid
                                      - invalid
                                      - not-found
                                  weight:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: The preference that is local to one router.
                                additionalProperties: false
                            additionalProperties: false
                            required:
                              - prefix
                            description: The route after the actions.
                          undecided:
                            type: boolean
                            description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                          error:
                            type: string
                        additionalProperties: false
                      after:
                        type: object
                        properties:
                          result:
                            title: ietf-routing-policy:policy-result-type
                            type: string
                            enum:
                              - accept-route
                              - reject-route
                          decided-by:
                            type: object
                            properties:
                              policy:
                                type: string
                              statement:
                                type: string
                            additionalProperties: false
                            description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                          decider-hidden:
                            type: boolean
                            description: Present, and true, when a statement decided that the caller may not read.
                          route:
                            type: object
                            properties:
                              prefix:
                                title: ietf-inet-types:ip-prefix
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                              neighbor:
                                title: ietf-inet-types:ip-address
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                              interface:
                                type: string
                              source-protocol:
                                type: string
                                description: An identity derived from ietf-routing:control-plane-protocol.
                              route-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:proto-route-type.
                              tag:
                                type: array
                                items:
                                  title: ietf-routing-policy:tag-type
                                  anyOf:
                                    - type: integer
                                      minimum: 0
                                      maximum: 4294967295
                                    - type: string
                                      pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              application-tag:
                                title: ietf-routing-policy:tag-type
                                anyOf:
                                  - type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  - type: string
                                    pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              metric:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              metric-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:metric-type.
                              route-level:
                                type: string
                                description: An identity derived from ietf-routing-policy:route-level.
                              preference:
                                type: integer
                                minimum: 0
                                maximum: 65535
                              bgp:
                                type: object
                                properties:
                                  as-path:
                                    type: string
                                    description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                                  origin:
                                    title: iana-bgp-types:bgp-origin-attr-type
                                    type: string
                                    enum:
                                      - igp
                                      - egp
                                      - incomplete
                                  local-pref:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  med:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  next-hop:
                                    anyOf:
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                      - type: string
                                        enum:
                                          - self
                                  igp-cost:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                                  afi-safi:
                                    type: string
                                    description: Unicast of the prefix's family when absent.
                                  community:
                                    type: array
                                    items:
                                      type: string
                                    description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                                  ext-community:
                                    type: array
                                    items:
                                      type: string
                                    description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                                  ipv6-ext-community:
                                    type: array
                                    items:
                                      type: string
                                  large-community:
                                    type: array
                                    items:
                                      type: string
                                  origin-validation:
                                    title: rtpol:origin-validation
                                    type: string
                                    enum:
                                      - valid
                                      - invalid
                                      - not-found
                                  weight:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: The preference that is local to one router.
                                additionalProperties: false
                            additionalProperties: false
                            required:
                              - prefix
                            description: The route after the actions.
                          undecided:
                            type: boolean
                            description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                          error:
                            type: string
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - change
                  description: All routes with one kind of change between one pair of deciding statements.
              additionalProperties: false
              required:
                - answer
            new-points:
              type: object
              properties:
                answer:
                  type: string
                  enum:
                    - same
                    - different
                    - undecided
                reason:
                  type: string
                  description: Why it is undecided, or why the list of differences may be incomplete.
                revision:
                  title: rtpol:revision
                  type: string
                  pattern: ^[+-]?[0-9]+$
                  description: Of type uint64, in min..max.
                undecided:
                  type: array
                  items:
                    type: object
                    properties:
                      attachment-point:
                        type: string
                      direction:
                        title: rtpol:direction
                        type: string
                        enum:
                          - import
                          - export
                      policy:
                        type: string
                      reason:
                        type: string
                    additionalProperties: false
                  description: Each chain for which there is such a reason.
                other-line:
                  type: array
                  items:
                    type: object
                    properties:
                      change:
                        type: string
                        enum:
                          - added
                          - removed
                          - moved
                      file:
                        type: string
                      line:
                        type: integer
                        minimum: 0
                        maximum: 4294967295
                      text:
                        type: string
                        description: As much of it as cannot be a secret.
                    additionalProperties: false
                  description: "Where both sides are a router's text: each line that differs, may bear on routes, and is not modelled. The answer is then not 'same'."
                uncompared-lines:
                  type: integer
                  minimum: 0
                  maximum: 4294967295
                  description: "Where only one side is a router's text: how many such lines it has. The answer says nothing of them."
                difference:
                  type: array
                  items:
                    type: object
                    properties:
                      attachment-point:
                        type: string
                      direction:
                        title: rtpol:direction
                        type: string
                        enum:
                          - import
                          - export
                      policy:
                        type: string
                        description: "In place of those two: an unattached policy."
                      change:
                        type: string
                        enum:
                          - newly-accepted
                          - newly-rejected
                          - newly-undecided
                          - attributes-changed
                          - session-changed
                          - newly-failing
                          - no-longer-failing
                          - attachment-point-added
                          - attachment-point-removed
                          - policy-added
                          - policy-removed
                      attribute:
                        type: array
                        items:
                          type: string
                        description: Each attribute that differs on some of these routes.
                      prefix-range:
                        type: array
                        items:
                          title: rtpol:prefix-range
                          type: string
                        description: The prefixes of these routes.
                      more-prefix-ranges:
                        type: boolean
                        description: True where the ranges are too many to list them all.
                      route:
                        type: object
                        properties:
                          prefix:
                            title: ietf-inet-types:ip-prefix
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                          neighbor:
                            title: ietf-inet-types:ip-address
                            anyOf:
                              - type: string
                                pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                              - type: string
                                allOf:
                                  - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                          interface:
                            type: string
                          source-protocol:
                            type: string
                            description: An identity derived from ietf-routing:control-plane-protocol.
                          route-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:proto-route-type.
                          tag:
                            type: array
                            items:
                              title: ietf-routing-policy:tag-type
                              anyOf:
                                - type: integer
                                  minimum: 0
                                  maximum: 4294967295
                                - type: string
                                  pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          application-tag:
                            title: ietf-routing-policy:tag-type
                            anyOf:
                              - type: integer
                                minimum: 0
                                maximum: 4294967295
                              - type: string
                                pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                          metric:
                            type: integer
                            minimum: 0
                            maximum: 4294967295
                          metric-type:
                            type: string
                            description: An identity derived from ietf-routing-policy:metric-type.
                          route-level:
                            type: string
                            description: An identity derived from ietf-routing-policy:route-level.
                          preference:
                            type: integer
                            minimum: 0
                            maximum: 65535
                          bgp:
                            type: object
                            properties:
                              as-path:
                                type: string
                                description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                              origin:
                                title: iana-bgp-types:bgp-origin-attr-type
                                type: string
                                enum:
                                  - igp
                                  - egp
                                  - incomplete
                              local-pref:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              med:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              next-hop:
                                anyOf:
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                      - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                  - type: string
                                    enum:
                                      - self
                              igp-cost:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                              afi-safi:
                                type: string
                                description: Unicast of the prefix's family when absent.
                              community:
                                type: array
                                items:
                                  type: string
                                description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                              ext-community:
                                type: array
                                items:
                                  type: string
                                description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                              ipv6-ext-community:
                                type: array
                                items:
                                  type: string
                              large-community:
                                type: array
                                items:
                                  type: string
                              origin-validation:
                                title: rtpol:origin-validation
                                type: string
                                enum:
                                  - valid
                                  - invalid
                                  - not-found
                              weight:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                                description: The preference that is local to one router.
                            additionalProperties: false
                        additionalProperties: false
                        required:
                          - prefix
                        description: An example.
                      before:
                        type: object
                        properties:
                          result:
                            title: ietf-routing-policy:policy-result-type
                            type: string
                            enum:
                              - accept-route
                              - reject-route
                          decided-by:
                            type: object
                            properties:
                              policy:
                                type: string
                              statement:
                                type: string
                            additionalProperties: false
                            description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                          decider-hidden:
                            type: boolean
                            description: Present, and true, when a statement decided that the caller may not read.
                          route:
                            type: object
                            properties:
                              prefix:
                                title: ietf-inet-types:ip-prefix
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                              neighbor:
                                title: ietf-inet-types:ip-address
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                              interface:
                                type: string
                              source-protocol:
                                type: string
                                description: An identity derived from ietf-routing:control-plane-protocol.
                              route-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:proto-route-type.
                              tag:
                                type: array
                                items:
                                  title: ietf-routing-policy:tag-type
                                  anyOf:
                                    - type: integer
                                      minimum: 0
                                      maximum: 4294967295
                                    - type: string
                                      pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              application-tag:
                                title: ietf-routing-policy:tag-type
                                anyOf:
                                  - type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  - type: string
                                    pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              metric:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              metric-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:metric-type.
                              route-level:
                                type: string
                                description: An identity derived from ietf-routing-policy:route-level.
                              preference:
                                type: integer
                                minimum: 0
                                maximum: 65535
                              bgp:
                                type: object
                                properties:
                                  as-path:
                                    type: string
                                    description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                                  origin:
                                    title: iana-bgp-types:bgp-origin-attr-type
                                    type: string
                                    enum:
                                      - igp
                                      - egp
                                      - incomplete
                                  local-pref:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  med:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  next-hop:
                                    anyOf:
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                      - type: string
                                        enum:
                                          - self
                                  igp-cost:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                                  afi-safi:
                                    type: string
                                    description: Unicast of the prefix's family when absent.
                                  community:
                                    type: array
                                    items:
                                      type: string
                                    description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                                  ext-community:
                                    type: array
                                    items:
                                      type: string
                                    description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                                  ipv6-ext-community:
                                    type: array
                                    items:
                                      type: string
                                  large-community:
                                    type: array
                                    items:
                                      type: string
                                  origin-validation:
                                    title: rtpol:origin-validation
                                    type: string
                                    enum:
                                      - valid
                                      - invalid
                                      - not-found
                                  weight:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: The preference that is local to one router.
                                additionalProperties: false
                            additionalProperties: false
                            required:
                              - prefix
                            description: The route after the actions.
                          undecided:
                            type: boolean
                            description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                          error:
                            type: string
                        additionalProperties: false
                      after:
                        type: object
                        properties:
                          result:
                            title: ietf-routing-policy:policy-result-type
                            type: string
                            enum:
                              - accept-route
                              - reject-route
                          decided-by:
                            type: object
                            properties:
                              policy:
                                type: string
                              statement:
                                type: string
                            additionalProperties: false
                            description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
                          decider-hidden:
                            type: boolean
                            description: Present, and true, when a statement decided that the caller may not read.
                          route:
                            type: object
                            properties:
                              prefix:
                                title: ietf-inet-types:ip-prefix
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{31}-\u{32}][\u{30}-\u{39}])|(?:\u{33}[\u{30}-\u{32}])))$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{2f}(?:(?:[\u{30}-\u{39}])|(?:[\u{30}-\u{39}]{2,2})|(?:\u{31}[\u{30}-\u{31}][\u{30}-\u{39}])|(?:\u{31}\u{32}[\u{30}-\u{38}]))))$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{2f}[^\n\r]{1,2147483647}))$
                              neighbor:
                                title: ietf-inet-types:ip-address
                                anyOf:
                                  - type: string
                                    pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                  - type: string
                                    allOf:
                                      - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                      - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                              interface:
                                type: string
                              source-protocol:
                                type: string
                                description: An identity derived from ietf-routing:control-plane-protocol.
                              route-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:proto-route-type.
                              tag:
                                type: array
                                items:
                                  title: ietf-routing-policy:tag-type
                                  anyOf:
                                    - type: integer
                                      minimum: 0
                                      maximum: 4294967295
                                    - type: string
                                      pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              application-tag:
                                title: ietf-routing-policy:tag-type
                                anyOf:
                                  - type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  - type: string
                                    pattern: ^(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}(?:\u{3a}[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{2,2}){0,2147483647}){0,1})$
                              metric:
                                type: integer
                                minimum: 0
                                maximum: 4294967295
                              metric-type:
                                type: string
                                description: An identity derived from ietf-routing-policy:metric-type.
                              route-level:
                                type: string
                                description: An identity derived from ietf-routing-policy:route-level.
                              preference:
                                type: integer
                                minimum: 0
                                maximum: 65535
                              bgp:
                                type: object
                                properties:
                                  as-path:
                                    type: string
                                    description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
                                  origin:
                                    title: iana-bgp-types:bgp-origin-attr-type
                                    type: string
                                    enum:
                                      - igp
                                      - egp
                                      - incomplete
                                  local-pref:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  med:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                  next-hop:
                                    anyOf:
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])\u{2e}){3,3}(?:[\u{30}-\u{39}]|[\u{31}-\u{39}][\u{30}-\u{39}]|\u{31}[\u{30}-\u{39}][\u{30}-\u{39}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|\u{32}\u{35}[\u{30}-\u{35}])(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{2e}]{0,2147483647})$
                                      - type: string
                                        allOf:
                                          - pattern: ^(?:(?:(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4})\u{3a})(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,5}(?:(?:(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}\u{3a}){0,1}(?:\u{3a}|[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}]{0,4}))|(?:(?:(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])\u{2e}){3,3}(?:\u{32}\u{35}[\u{30}-\u{35}]|\u{32}[\u{30}-\u{34}][\u{30}-\u{39}]|[\u{30}\u{31}]{0,1}[\u{30}-\u{39}]{0,1}[\u{30}-\u{39}])))(?:\u{25}[\p{N}\p{L}]{1,2147483647}){0,1})$
                                          - pattern: ^(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){6,6}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}[^\u{3a}]{1,2147483647})|(?:[^\n\r]{0,2147483647}\u{2e}[^\n\r]{0,2147483647})))|(?:(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1}\u{3a}\u{3a}(?:(?:[^\u{3a}]{1,2147483647}\u{3a}){0,2147483647}[^\u{3a}]{1,2147483647}){0,1})(?:\u{25}[^\n\r]{1,2147483647}){0,1})$
                                          - pattern: ^(?:[\u{30}-\u{39}\u{61}-\u{66}\u{41}-\u{46}\u{3a}\u{2e}]{0,2147483647})$
                                      - type: string
                                        enum:
                                          - self
                                  igp-cost:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: Cost to the next hop, for 'set-med igp' and 'med-plus-igp'.
                                  afi-safi:
                                    type: string
                                    description: Unicast of the prefix's family when absent.
                                  community:
                                    type: array
                                    items:
                                      type: string
                                    description: "'64496:100' or a well-known name such as 'no-export'. Replies use the numeric form."
                                  ext-community:
                                    type: array
                                    items:
                                      type: string
                                    description: "Spelled as in iana-bgp-community-types: 'route-target:64496:1'."
                                  ipv6-ext-community:
                                    type: array
                                    items:
                                      type: string
                                  large-community:
                                    type: array
                                    items:
                                      type: string
                                  origin-validation:
                                    title: rtpol:origin-validation
                                    type: string
                                    enum:
                                      - valid
                                      - invalid
                                      - not-found
                                  weight:
                                    type: integer
                                    minimum: 0
                                    maximum: 4294967295
                                    description: The preference that is local to one router.
                                additionalProperties: false
                            additionalProperties: false
                            required:
                              - prefix
                            description: The route after the actions.
                          undecided:
                            type: boolean
                            description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
                          error:
                            type: string
                        additionalProperties: false
                    additionalProperties: false
                    required:
                      - change
                  description: All routes with one kind of change between one pair of deciding statements.
              additionalProperties: false
              required:
                - answer
              description: How they differ from points that reject every route.
          additionalProperties: false
          required:
            - answer
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.apply.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            config:
              type: object
              description: Top-level nodes. Each entry of their outermost lists, and each setting, replaces the one of the same name. An empty container mentions its kind.
            prune:
              type: boolean
              description: Deletes the rest of each kind that 'config' mentions.
            ignore:
              type: array
              items:
                type: string
              description: "What is neither written nor pruned: a kind, or one such as 'prefix-set=irr-*'."
            allow-unguarded:
              anyOf:
                - type: boolean
                - type: string
                  minLength: 0
                  maxLength: 0
              description: Lets through a change that would be refused with guard-removed. It takes the right to write the invariants. Empty means true.
            confirm-timeout:
              type: integer
              minimum: 1
              maximum: 4294967295
              description: Makes it a confirmed commit, which 'confirm' ends.
          additionalProperties: false
          required:
            - config
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.apply.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            answer:
              type: string
              enum:
                - unchanged
                - changed
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            etag:
              type: string
              description: Over RESTCONF, the entity tag of <running> at that revision.
            unconfirmed:
              type: boolean
              description: True if that revision will be undone unless it is confirmed.
            change:
              type: array
              items:
                type: object
                properties:
                  operation:
                    type: string
                    enum:
                      - create
                      - delete
                      - replace
                      - move
                  path:
                    type: string
                    pattern: ^/
                    description: A path, as in RFC 7951 section 6.11.
                  from:
                    type: string
                    description: A leaf's old value.
                  to:
                    type: string
                additionalProperties: false
              description: The highest nodes that differ, among those that the caller may read.
            extra:
              type: array
              items:
                type: string
                pattern: ^/
                description: A path, as in RFC 7951 section 6.11.
              description: What only 'prune' would delete.
            ignored:
              type: array
              items:
                type: string
                pattern: ^/
                description: A path, as in RFC 7951 section 6.11.
              description: What 'config' has, and 'ignore' keeps from being written.
          additionalProperties: false
          required:
            - answer
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.confirm.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            cancel:
              type: boolean
              description: Undoes the commit instead.
          additionalProperties: false
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.confirm.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
          additionalProperties: false
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.rollback.input:
      type: object
      properties:
        rtpol:input:
          type: object
          properties:
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
            allow-unguarded:
              anyOf:
                - type: boolean
                - type: string
                  minLength: 0
                  maxLength: 0
              description: Lets through a change that would be refused with guard-removed. It takes the right to write the invariants. Empty means true.
          additionalProperties: false
          required:
            - revision
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.rollback.output:
      type: object
      properties:
        rtpol:output:
          type: object
          properties:
            revision:
              title: rtpol:revision
              type: string
              pattern: ^[+-]?[0-9]+$
              description: Of type uint64, in min..max.
          additionalProperties: false
      required:
        - rtpol:output
      additionalProperties: false
