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
  - token: []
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
      responses:
        "204":
          description: Done, with no output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
      responses:
        "204":
          description: Done, with no output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/ietf-nmda-compare:compare:
    post:
      operationId: ietf-nmda-compare.compare
      tags:
        - operations
      summary: compare
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ietf-nmda-compare.compare.input"
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/ietf-nmda-compare.compare.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.evaluate.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.evaluate-batch.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.compare.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.search.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.diff.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.lint.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.origins.output"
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.render.output"
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:report-target:
    post:
      operationId: rtpol.report-target
      tags:
        - operations
      summary: report-target
      description: Replaces what this server shows of a target in <operational>.
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.report-target.input"
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.report-target.output"
        "204":
          description: Done, with no output.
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
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.plan.output"
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:apply:
    post:
      operationId: rtpol.apply
      tags:
        - operations
      summary: apply
      description: Makes <running> agree with a configuration in one commit, or in none if it does already.
      parameters:
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.apply.input"
      responses:
        "200":
          description: The output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.apply.output"
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:confirm:
    post:
      operationId: rtpol.confirm
      tags:
        - operations
      summary: confirm
      description: Keeps the confirmed commit of 'apply'. It leaves <candidate> alone.
      parameters:
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: false
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/rtpol.confirm.input"
      responses:
        "200":
          description: The output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.confirm.output"
        "204":
          description: Done, with no output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
      responses:
        "200":
          description: The output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.rollback.output"
        "204":
          description: Done, with no output.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
        default:
          $ref: "#/components/responses/errors"
  /restconf/operations/rtpol:revisions:
    post:
      operationId: rtpol.revisions
      tags:
        - operations
      summary: revisions
      description: The history, newest first, with what each commit changed. A named set, policy or the like counts as one node, and as replaced if anything in it changed.
      responses:
        "200":
          description: The output.
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/rtpol.revisions.output"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy:
    get:
      operationId: get.routing-policy
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/routing-policy.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.routing-policy
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/routing-policy.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.routing-policy
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/routing-policy.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.routing-policy
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets:
    get:
      operationId: get.defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/defined-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/defined-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/defined-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets:
    get:
      operationId: get.prefix-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/prefix-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.prefix-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.prefix-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.prefix-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.prefix-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set:
    get:
      operationId: list.prefix-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/prefix-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set={name},{mode}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      - name: mode
        in: path
        required: true
        schema:
          type: string
          enum:
            - ipv4
            - ipv6
    get:
      operationId: get.prefix-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/prefix-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.prefix-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.prefix-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.prefix-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set={name},{mode}/prefixes/prefix-list:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      - name: mode
        in: path
        required: true
        schema:
          type: string
          enum:
            - ipv4
            - ipv6
    get:
      operationId: list.prefix-set.prefix-list
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/prefix-set.prefix-list.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/prefix-sets/prefix-set={name},{mode}/prefixes/prefix-list={ip-prefix},{mask-length-lower},{mask-length-upper}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      - name: mode
        in: path
        required: true
        schema:
          type: string
          enum:
            - ipv4
            - ipv6
      - name: ip-prefix
        in: path
        required: true
        schema:
          $ref: "#/components/schemas/ietf-inet-types.ip-prefix"
      - name: mask-length-lower
        in: path
        required: true
        schema:
          type: integer
          minimum: 0
          maximum: 128
      - name: mask-length-upper
        in: path
        required: true
        schema:
          type: integer
          minimum: 1
          maximum: 128
    get:
      operationId: get.prefix-set.prefix-list
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/prefix-set.prefix-list.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.prefix-set.prefix-list
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-set.prefix-list.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.prefix-set.prefix-list
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/prefix-set.prefix-list.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.prefix-set.prefix-list
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/neighbor-sets:
    get:
      operationId: get.neighbor-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/neighbor-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.neighbor-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/neighbor-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.neighbor-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/neighbor-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.neighbor-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/neighbor-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.neighbor-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/neighbor-sets/neighbor-set:
    get:
      operationId: list.neighbor-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/neighbor-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/neighbor-sets/neighbor-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.neighbor-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/neighbor-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.neighbor-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/neighbor-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.neighbor-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/neighbor-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.neighbor-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/tag-sets:
    get:
      operationId: get.tag-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/tag-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.tag-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/tag-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.tag-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/tag-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.tag-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/tag-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.tag-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/tag-sets/tag-set:
    get:
      operationId: list.tag-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/tag-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/tag-sets/tag-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.tag-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/tag-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.tag-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/tag-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.tag-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/tag-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.tag-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets:
    get:
      operationId: get.bgp-defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/bgp-defined-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.bgp-defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/bgp-defined-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.bgp-defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/bgp-defined-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.bgp-defined-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/as-path-sets:
    get:
      operationId: get.as-path-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/as-path-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.as-path-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.as-path-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.as-path-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.as-path-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/as-path-sets/as-path-set:
    get:
      operationId: list.as-path-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/as-path-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/as-path-sets/as-path-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.as-path-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/as-path-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.as-path-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.as-path-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.as-path-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/community-sets:
    get:
      operationId: get.community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/community-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/community-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/community-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/community-sets/community-set:
    get:
      operationId: list.community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/community-sets/community-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/community-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/ext-community-sets:
    get:
      operationId: get.ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/ext-community-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ext-community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ext-community-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ext-community-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/ext-community-sets/ext-community-set:
    get:
      operationId: list.ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/ext-community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/ext-community-sets/ext-community-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/ext-community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ext-community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ext-community-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/ipv6-ext-community-sets:
    get:
      operationId: get.ipv6-ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/ipv6-ext-community-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.ipv6-ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ipv6-ext-community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.ipv6-ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ipv6-ext-community-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.ipv6-ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ipv6-ext-community-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.ipv6-ext-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/ipv6-ext-community-sets/ipv6-ext-community-set:
    get:
      operationId: list.ipv6-ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/ipv6-ext-community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/ipv6-ext-community-sets/ipv6-ext-community-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.ipv6-ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/ipv6-ext-community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.ipv6-ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ipv6-ext-community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.ipv6-ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/ipv6-ext-community-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.ipv6-ext-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/large-community-sets:
    get:
      operationId: get.large-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/large-community-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.large-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/large-community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.large-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/large-community-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.large-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/large-community-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.large-community-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/large-community-sets/large-community-set:
    get:
      operationId: list.large-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/large-community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/large-community-sets/large-community-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.large-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/large-community-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.large-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/large-community-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.large-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/large-community-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.large-community-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/next-hop-sets:
    get:
      operationId: get.next-hop-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/next-hop-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.next-hop-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/next-hop-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.next-hop-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/next-hop-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.next-hop-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/next-hop-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.next-hop-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/next-hop-sets/next-hop-set:
    get:
      operationId: list.next-hop-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/next-hop-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/ietf-bgp-policy:bgp-defined-sets/next-hop-sets/next-hop-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.next-hop-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/next-hop-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.next-hop-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/next-hop-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.next-hop-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/next-hop-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.next-hop-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/rtpol:as-path-text-sets:
    get:
      operationId: get.as-path-text-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/as-path-text-sets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.as-path-text-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-text-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.as-path-text-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-text-sets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.as-path-text-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-text-sets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.as-path-text-sets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/rtpol:as-path-text-sets/as-path-text-set:
    get:
      operationId: list.as-path-text-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/as-path-text-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/defined-sets/rtpol:as-path-text-sets/as-path-text-set={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.as-path-text-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/as-path-text-set.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.as-path-text-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-text-set.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.as-path-text-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/as-path-text-set.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.as-path-text-set
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/policy-definitions:
    get:
      operationId: get.policy-definitions
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/policy-definitions.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.policy-definitions
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/policy-definitions.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.policy-definitions
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/policy-definitions.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.policy-definitions
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/policy-definitions/policy-definition:
    get:
      operationId: list.policy-definition
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/policy-definition.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/policy-definitions/policy-definition={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.policy-definition
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/policy-definition.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.policy-definition
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/policy-definition.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.policy-definition
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/policy-definition.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.policy-definition
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/policy-definitions/policy-definition={name}/statements/statement:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: list.policy-definition.statement
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/policy-definition.statement.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/ietf-routing-policy:routing-policy/policy-definitions/policy-definition={name}/statements/statement={statement-name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
      - name: statement-name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.policy-definition.statement
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/policy-definition.statement.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.policy-definition.statement
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/insert"
        - $ref: "#/components/parameters/point"
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/policy-definition.statement.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.policy-definition.statement
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/policy-definition.statement.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.policy-definition.statement
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:attachment-points:
    get:
      operationId: get.attachment-points
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/attachment-points.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.attachment-points
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/attachment-point.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.attachment-points
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/attachment-points.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.attachment-points
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/attachment-points.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.attachment-points
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:attachment-points/attachment-point:
    get:
      operationId: list.attachment-point
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/attachment-point.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:attachment-points/attachment-point={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.attachment-point
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/attachment-point.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.attachment-point
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/attachment-point.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.attachment-point
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/attachment-point.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.attachment-point
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:evaluation:
    get:
      operationId: get.evaluation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/evaluation.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.evaluation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/evaluation.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.evaluation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/evaluation.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.evaluation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:expectations:
    get:
      operationId: get.expectations
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/expectations.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.expectations
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/expectation.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.expectations
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/expectations.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.expectations
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/expectations.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.expectations
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:expectations/expectation:
    get:
      operationId: list.expectation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/expectation.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:expectations/expectation={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.expectation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/expectation.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.expectation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/expectation.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.expectation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/expectation.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.expectation
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:invariants:
    get:
      operationId: get.invariants
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/invariants.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.invariants
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/invariant.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.invariants
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/invariants.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.invariants
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/invariants.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.invariants
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:invariants/invariant:
    get:
      operationId: list.invariant
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/invariant.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:invariants/invariant={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.invariant
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/invariant.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.invariant
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/invariant.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.invariant
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/invariant.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.invariant
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:targets:
    get:
      operationId: get.targets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/targets.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    post:
      operationId: add-to.targets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/target.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.targets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/targets.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.targets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/targets.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.targets
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:targets/target:
    get:
      operationId: list.target
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/target.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:targets/target={name}:
    parameters:
      - name: name
        in: path
        required: true
        schema:
          type: string
    get:
      operationId: get.target
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/target.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
    put:
      operationId: put.target
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/target.body"
      responses:
        "201":
          $ref: "#/components/responses/created"
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    patch:
      operationId: merge.target
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/target.body"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
    delete:
      operationId: delete.target
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/dry-run"
        - $ref: "#/components/parameters/allow-unguarded"
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          $ref: "#/components/responses/changed"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:history:
    get:
      operationId: get.history
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/history.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:history/commit:
    get:
      operationId: list.commit
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/limit"
        - $ref: "#/components/parameters/offset"
        - $ref: "#/components/parameters/cursor"
        - $ref: "#/components/parameters/direction"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/commit.body"
        "304":
          $ref: "#/components/responses/not-modified"
        default:
          $ref: "#/components/responses/errors"
  /restconf/data/rtpol:history/commit={revision}:
    parameters:
      - name: revision
        in: path
        required: true
        schema:
          $ref: "#/components/schemas/rtpol.revision"
    get:
      operationId: get.commit
      tags:
        - resources
      parameters:
        - $ref: "#/components/parameters/content"
        - $ref: "#/components/parameters/depth"
        - $ref: "#/components/parameters/fields"
        - $ref: "#/components/parameters/untagged-defaults"
        - $ref: "#/components/parameters/If-Modified-Since"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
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
                $ref: "#/components/schemas/commit.body"
        "304":
          $ref: "#/components/responses/not-modified"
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
            application/yang-data+xml:
              schema:
                type: string
        "304":
          $ref: "#/components/responses/not-modified"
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
            application/yang-data+xml:
              schema:
                type: string
            application/yang-data+xml-list:
              schema:
                type: string
        "304":
          $ref: "#/components/responses/not-modified"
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          description: Deleted.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/revision"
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
            application/yang-data+xml:
              schema:
                type: string
        "304":
          $ref: "#/components/responses/not-modified"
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/revision"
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
            application/yang-data+xml:
              schema:
                type: string
            application/yang-data+xml-list:
              schema:
                type: string
        "304":
          $ref: "#/components/responses/not-modified"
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      requestBody:
        required: true
        content:
          application/yang-data+json:
            schema:
              $ref: "#/components/schemas/data"
          application/yang-data+xml:
            schema:
              type: string
          application/yang-patch+json:
            schema:
              $ref: "#/components/schemas/yang-patch"
          application/yang-patch+xml:
            schema:
              type: string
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
          content:
            application/yang-data+json:
              schema:
                $ref: "#/components/schemas/yang-patch-status"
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
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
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
        - $ref: "#/components/parameters/comment"
        - $ref: "#/components/parameters/If-Match"
        - $ref: "#/components/parameters/If-None-Match"
        - $ref: "#/components/parameters/If-Unmodified-Since"
      responses:
        "204":
          description: Deleted.
          headers:
            Rtpol-Revision:
              description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
              schema:
                type: string
                pattern: ^[0-9]+$
        default:
          $ref: "#/components/responses/errors"
  /streams/NETCONF/{encoding}:
    get:
      operationId: subscribe
      tags:
        - events
      summary: Server-sent events, whose data in JSON has the schema `notification`
      parameters:
        - $ref: "#/components/parameters/encoding"
        - $ref: "#/components/parameters/filter"
        - $ref: "#/components/parameters/start-time"
        - $ref: "#/components/parameters/stop-time"
        - $ref: "#/components/parameters/Last-Event-ID"
      responses:
        "200":
          description: Server-sent events, whose data in JSON has the schema `notification`.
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
            application/xrd+xml:
              schema:
                type: string
            application/json:
              schema:
                type: object
                additionalProperties: true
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
  /backup:
    get:
      operationId: getBackup
      tags:
        - operating
      summary: A backup, for rtpol restore
      responses:
        "200":
          description: A backup, for rtpol restore.
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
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
    token:
      type: http
      scheme: bearer
      description: A token of a user in that file.
    certificate:
      type: mutualTLS
      description: A client certificate from an authority in --tls-client-ca.
  parameters:
    untagged-defaults:
      name: with-defaults
      in: query
      description: How to report default values (RFC 6243).
      schema:
        enum:
          - report-all
          - trim
          - explicit
    path:
      name: path
      in: path
      required: true
      description: "A path as in RFC 8040 section 3.5.3, such as `rtpol:attachment-points/attachment-point=peer-1`. Its slashes, equals signs and commas go as they are: only key values are percent-encoded. Most generated clients encode them all, so prefer a path that names the resource."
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
    comment:
      name: comment
      in: query
      description: The commit's comment, which the history keeps. A space is `%20`, never `+`.
      schema:
        type: string
        maxLength: 1000
    revision:
      name: revision
      in: query
      description: Read this kept revision. Only in the running datastore.
      schema:
        type: string
        pattern: ^[0-9]+$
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
    Last-Event-ID:
      name: Last-Event-ID
      in: header
      description: Replay the commits after the event with this id, or send `rtpol:events-lost`.
      schema:
        type: string
  responses:
    changed:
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
        Rtpol-Revision:
          description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
          schema:
            type: string
            pattern: ^[0-9]+$
    created:
      description: Created.
      headers:
        Location:
          description: The new resource.
          required: false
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
        Rtpol-Revision:
          description: The revision of the running datastore after the change. A dry run or an edit of the candidate has none.
          schema:
            type: string
            pattern: ^[0-9]+$
    not-modified:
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
    errors:
      description: A refusal (RFC 8040 section 7). 413 is for a request over a limit, or one that the heap can never hold. 503 is for one that may pass later, when memory or storage is free.
      headers:
        WWW-Authenticate:
          description: "With 401: the ways to log in."
          schema:
            type: string
        Retry-After:
          description: Seconds to wait before trying again.
          schema:
            type: string
      content:
        application/yang-data+json:
          schema:
            $ref: "#/components/schemas/errors"
    patch-errors:
      description: A refusal. That of a well-formed YANG Patch is its status (RFC 8072 section 2.3). 413 is for a request over a limit, or one that the heap can never hold. 503 is for one that may pass later, when memory or storage is free.
      headers:
        WWW-Authenticate:
          description: "With 401: the ways to log in."
          schema:
            type: string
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
  schemas:
    data:
      description: "YANG data as in RFC 7951: the node, or for a datastore `ietf-restconf:data`, under its qualified name."
      type: object
      additionalProperties: true
      propertyNames:
        pattern: ^@?[A-Za-z_][\w.-]*:[A-Za-z_][\w.-]*$
    page:
      description: Only in a reply, on the first entry of a page.
      type: object
      properties:
        ietf-list-pagination:remaining:
          type: integer
        ietf-list-pagination:previous:
          type: string
        ietf-list-pagination:next:
          type: string
    notification:
      type: object
      properties:
        ietf-restconf:notification:
          type: object
          properties:
            eventTime:
              type: string
              format: date-time
            ietf-netconf-notifications:netconf-config-change:
              $ref: "#/components/schemas/netconf-config-change"
            ietf-netconf-notifications:netconf-capability-change:
              $ref: "#/components/schemas/netconf-capability-change"
            ietf-netconf-notifications:netconf-session-start:
              $ref: "#/components/schemas/netconf-session-start"
            ietf-netconf-notifications:netconf-session-end:
              $ref: "#/components/schemas/netconf-session-end"
            ietf-netconf-notifications:netconf-confirmed-commit:
              $ref: "#/components/schemas/netconf-confirmed-commit"
            ietf-yang-library:yang-library-update:
              $ref: "#/components/schemas/yang-library-update"
            ietf-yang-library:yang-library-change:
              $ref: "#/components/schemas/yang-library-change"
            nc-notifications:replayComplete:
              $ref: "#/components/schemas/replayComplete"
            nc-notifications:notificationComplete:
              $ref: "#/components/schemas/replayComplete"
            rtpol:events-lost:
              $ref: "#/components/schemas/events-lost"
              description: The stream lacks events here, so read the datastore again. No filter or access rule holds this back.
          required:
            - eventTime
      required:
        - ietf-restconf:notification
    errors:
      type: object
      properties:
        ietf-restconf:errors:
          $ref: "#/components/schemas/ietf-restconf.errors"
      required:
        - ietf-restconf:errors
      additionalProperties: false
    yang-patch:
      type: object
      properties:
        ietf-yang-patch:yang-patch:
          $ref: "#/components/schemas/ietf-yang-patch.yang-patch"
      required:
        - ietf-yang-patch:yang-patch
      additionalProperties: false
    yang-patch-status:
      type: object
      properties:
        ietf-yang-patch:yang-patch-status:
          $ref: "#/components/schemas/ietf-yang-patch.yang-patch-status"
      required:
        - ietf-yang-patch:yang-patch-status
      additionalProperties: false
    ietf-inet-types.ip-prefix:
      title: ietf-inet-types.ip-prefix
      anyOf:
        - type: string
          pattern: ^(?:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])/(?:(?:[0-9])|(?:[1-2][0-9])|(?:3[0-2])))$
        - type: string
          allOf:
            - pattern: ^(?:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])))(?:/(?:(?:[0-9])|(?:[0-9]{2})|(?:1[0-1][0-9])|(?:12[0-8]))))$
            - pattern: ^(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)(?:/[^\n\r]+))$
    rtpol.revision:
      title: rtpol.revision
      type: string
      pattern: ^[+-]?[0-9]+$
      description: Of type uint64, in min..max.
    prefix-list:
      type: object
      properties:
        ip-prefix:
          $ref: "#/components/schemas/ietf-inet-types.ip-prefix"
        mask-length-lower:
          type: integer
          minimum: 0
          maximum: 128
        mask-length-upper:
          type: integer
          minimum: 1
          maximum: 128
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - ip-prefix
        - mask-length-lower
        - mask-length-upper
    prefixes:
      type: object
      properties:
        prefix-list:
          type: array
          items:
            $ref: "#/components/schemas/prefix-list"
      additionalProperties: false
    prefix-set:
      type: object
      properties:
        name:
          type: string
        mode:
          type: string
          enum:
            - ipv4
            - ipv6
        prefixes:
          $ref: "#/components/schemas/prefixes"
        rtpol:include-default-route:
          type: boolean
          description: The set also holds exactly 0.0.0.0/0 or ::/0. RFC 9067 cannot say this, because mask-length-upper starts at 1.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
        - mode
    prefix-sets:
      type: object
      properties:
        prefix-set:
          type: array
          items:
            $ref: "#/components/schemas/prefix-set"
      additionalProperties: false
    ietf-inet-types.ip-address:
      title: ietf-inet-types.ip-address
      anyOf:
        - type: string
          pattern: ^(?:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])(?:%[\s\S]+)?)$
        - type: string
          allOf:
            - pattern: ^(?:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])))(?:%[\s\S]+)?)$
            - pattern: ^(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)(?:%[^\n\r]+)?)$
    neighbor-set:
      type: object
      properties:
        name:
          type: string
        address:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.ip-address"
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    neighbor-sets:
      type: object
      properties:
        neighbor-set:
          type: array
          items:
            $ref: "#/components/schemas/neighbor-set"
      additionalProperties: false
    ietf-routing-policy.tag-type:
      title: ietf-routing-policy.tag-type
      anyOf:
        - type: integer
          minimum: 0
          maximum: 4294967295
        - type: string
          pattern: ^(?:(?:[0-9a-fA-F]{2}(?::[0-9a-fA-F]{2})*)?)$
    tag-set:
      type: object
      properties:
        name:
          type: string
        tag-value:
          type: array
          items:
            $ref: "#/components/schemas/ietf-routing-policy.tag-type"
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    tag-sets:
      type: object
      properties:
        tag-set:
          type: array
          items:
            $ref: "#/components/schemas/tag-set"
      additionalProperties: false
    as-path-set:
      type: object
      properties:
        name:
          type: string
        member:
          type: array
          items:
            type: string
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    as-path-sets:
      type: object
      properties:
        as-path-set:
          type: array
          items:
            $ref: "#/components/schemas/as-path-set"
      additionalProperties: false
    community-set:
      type: object
      properties:
        name:
          type: string
        member:
          type: array
          items:
            anyOf:
              - type: string
                description: An identity derived from iana-bgp-community-types:bgp-well-known-std-community.
              - type: integer
                minimum: 0
                maximum: 4294967295
              - type: string
                pattern: ^(?:(?:[0-9]|[1-9][0-9]{1,3}|[1-5][0-9]{4}|6[0-5][0-9]{3}|66[0-4][0-9]{2}|665[0-2][0-9]|6653[0-5]):(?:[0-9]|[1-9][0-9]{1,3}|[1-5][0-9]{4}|6[0-5][0-9]{3}|66[0-4][0-9]{2}|665[0-2][0-9]|6653[0-5]))$
              - type: string
        rtpol:except:
          type: array
          items:
            type: string
          description: Expressions. A community that one of these matches is matched by no expression among the members.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    community-sets:
      type: object
      properties:
        community-set:
          type: array
          items:
            $ref: "#/components/schemas/community-set"
      additionalProperties: false
    ext-community-set:
      type: object
      properties:
        name:
          type: string
        member:
          type: array
          items:
            anyOf:
              - type: string
                pattern: ^(?:route\x2dtarget:(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]))$
              - type: string
                pattern: ^(?:route\x2dtarget:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
              - type: string
                pattern: ^(?:route\x2dtarget:(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
              - type: string
                pattern: ^(?:route\x2dorigin:(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]))$
              - type: string
                pattern: ^(?:route\x2dorigin:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
              - type: string
                pattern: ^(?:route\x2dorigin:(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
              - type: string
                pattern: ^(?:raw:(?:[0-9A-Fa-f][0-9A-Fa-f]:){7}[0-9A-Fa-f][0-9A-Fa-f])$
              - type: string
        rtpol:except:
          type: array
          items:
            type: string
          description: Expressions. A community that one of these matches is matched by no expression among the members.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    ext-community-sets:
      type: object
      properties:
        ext-community-set:
          type: array
          items:
            $ref: "#/components/schemas/ext-community-set"
      additionalProperties: false
    ipv6-ext-community-set:
      type: object
      properties:
        name:
          type: string
        member:
          type: array
          items:
            anyOf:
              - type: string
                allOf:
                  - pattern: ^(?:ipv6\x2droute\x2dtarget:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]))):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
                  - pattern: ^(?:ipv6\x2droute\x2dtarget:(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
              - type: string
                allOf:
                  - pattern: ^(?:ipv6\x2droute\x2dorigin:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]))):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
                  - pattern: ^(?:ipv6\x2droute\x2dorigin:(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
              - type: string
                pattern: ^(?:ipv6\x2draw:(?:[0-9A-Fa-f][0-9A-Fa-f]:){19}[0-9A-Fa-f][0-9A-Fa-f])$
              - type: string
        rtpol:except:
          type: array
          items:
            type: string
          description: Expressions. A community that one of these matches is matched by no expression among the members.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    ipv6-ext-community-sets:
      type: object
      properties:
        ipv6-ext-community-set:
          type: array
          items:
            $ref: "#/components/schemas/ipv6-ext-community-set"
      additionalProperties: false
    large-community-set:
      type: object
      properties:
        name:
          type: string
        member:
          type: array
          items:
            anyOf:
              - type: string
                pattern: ^(?:(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]))$
              - type: string
        rtpol:except:
          type: array
          items:
            type: string
          description: Expressions. A community that one of these matches is matched by no expression among the members.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    large-community-sets:
      type: object
      properties:
        large-community-set:
          type: array
          items:
            $ref: "#/components/schemas/large-community-set"
      additionalProperties: false
    ietf-bgp-policy.bgp-next-hop-type:
      title: ietf-bgp-policy.bgp-next-hop-type
      anyOf:
        - type: string
          allOf:
            - pattern: ^(?:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])(?:%[\s\S]+)?)$
            - pattern: ^(?:[0-9\.]*)$
        - type: string
          allOf:
            - pattern: ^(?:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])))(?:%[\s\S]+)?)$
            - pattern: ^(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)(?:%[^\n\r]+)?)$
            - pattern: ^(?:[0-9a-fA-F:\.]*)$
        - type: string
          enum:
            - self
    next-hop-set:
      type: object
      properties:
        name:
          type: string
        next-hop:
          type: array
          items:
            $ref: "#/components/schemas/ietf-bgp-policy.bgp-next-hop-type"
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    next-hop-sets:
      type: object
      properties:
        next-hop-set:
          type: array
          items:
            $ref: "#/components/schemas/next-hop-set"
      additionalProperties: false
    bgp-defined-sets:
      type: object
      properties:
        as-path-sets:
          $ref: "#/components/schemas/as-path-sets"
        community-sets:
          $ref: "#/components/schemas/community-sets"
        ext-community-sets:
          $ref: "#/components/schemas/ext-community-sets"
        ipv6-ext-community-sets:
          $ref: "#/components/schemas/ipv6-ext-community-sets"
        large-community-sets:
          $ref: "#/components/schemas/large-community-sets"
        next-hop-sets:
          $ref: "#/components/schemas/next-hop-sets"
      additionalProperties: false
    as-path-text-set:
      type: object
      properties:
        name:
          type: string
        member:
          type: array
          items:
            type: string
          description: A POSIX extended expression, in which '_' stands for either end of the path, a space, a comma, a brace or a parenthesis.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    as-path-text-sets:
      type: object
      properties:
        as-path-text-set:
          type: array
          items:
            $ref: "#/components/schemas/as-path-text-set"
          description: An AS-path list as routers have it, which searches the path's text.
      additionalProperties: false
    defined-sets:
      type: object
      properties:
        prefix-sets:
          $ref: "#/components/schemas/prefix-sets"
        neighbor-sets:
          $ref: "#/components/schemas/neighbor-sets"
        tag-sets:
          $ref: "#/components/schemas/tag-sets"
        ietf-bgp-policy:bgp-defined-sets:
          $ref: "#/components/schemas/bgp-defined-sets"
        rtpol:as-path-text-sets:
          $ref: "#/components/schemas/as-path-text-sets"
      additionalProperties: false
    match-interface:
      type: object
      properties:
        interface:
          type: string
      additionalProperties: false
    ietf-routing-policy.match-set-options-type:
      title: ietf-routing-policy.match-set-options-type
      type: string
      enum:
        - any
        - invert
    match-prefix-set:
      type: object
      properties:
        prefix-set:
          type: string
        match-set-options:
          $ref: "#/components/schemas/ietf-routing-policy.match-set-options-type"
      additionalProperties: false
    match-neighbor-set:
      type: object
      properties:
        neighbor-set:
          type: string
      additionalProperties: false
    match-tag-set:
      type: object
      properties:
        tag-set:
          type: string
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    match-route-type:
      type: object
      properties:
        route-type:
          type: array
          items:
            type: string
            description: An identity derived from ietf-routing-policy:proto-route-type.
      additionalProperties: false
    local-pref:
      type: object
      properties:
        value:
          type: integer
          minimum: 0
          maximum: 4294967295
        eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        lt-or-eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        gt-or-eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
      additionalProperties: false
    iana-bgp-types.bgp-origin-attr-type:
      title: iana-bgp-types.bgp-origin-attr-type
      type: string
      enum:
        - igp
        - egp
        - incomplete
    match-afi-safi:
      type: object
      properties:
        afi-safi-in:
          type: array
          items:
            type: string
            description: An identity derived from iana-bgp-types:afi-safi-type.
        match-set-options:
          $ref: "#/components/schemas/ietf-routing-policy.match-set-options-type"
      additionalProperties: false
    match-neighbor:
      type: object
      properties:
        neighbor-eq:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.ip-address"
        match-set-options:
          $ref: "#/components/schemas/ietf-routing-policy.match-set-options-type"
      additionalProperties: false
    community-count:
      type: object
      properties:
        community-count:
          type: integer
          minimum: 0
          maximum: 4294967295
        eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        lt-or-eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        gt-or-eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
      additionalProperties: false
    as-path-length:
      type: object
      properties:
        as-path-length:
          type: integer
          minimum: 0
          maximum: 4294967295
        eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        lt-or-eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        gt-or-eq:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
      additionalProperties: false
    match-community-set:
      type: object
      properties:
        community-set:
          type: string
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    match-ext-community-set:
      type: object
      properties:
        ext-community-set:
          type: string
        ext-community-match-kind:
          type: string
          enum:
            - ext-community
            - ext-community-raw
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    match-ipv6-ext-community-set:
      type: object
      properties:
        ipv6-ext-community-set:
          type: string
        ipv6-ext-community-match-kind:
          type: string
          enum:
            - ipv6-ext-community
            - ipv6-ext-community-raw
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    match-large-community-set:
      type: object
      properties:
        large-community-set:
          type: string
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    match-as-path-set:
      type: object
      properties:
        as-path-set:
          type: string
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    match-next-hop-set:
      type: object
      properties:
        next-hop-set:
          type: string
        match-set-options:
          $ref: "#/components/schemas/ietf-routing-policy.match-set-options-type"
      additionalProperties: false
    bgp-conditions:
      type: object
      properties:
        local-pref:
          $ref: "#/components/schemas/local-pref"
        med:
          $ref: "#/components/schemas/local-pref"
        origin-eq:
          $ref: "#/components/schemas/iana-bgp-types.bgp-origin-attr-type"
        match-afi-safi:
          $ref: "#/components/schemas/match-afi-safi"
        match-neighbor:
          $ref: "#/components/schemas/match-neighbor"
        route-type:
          type: string
          enum:
            - internal
            - external
        community-count:
          $ref: "#/components/schemas/community-count"
        as-path-length:
          $ref: "#/components/schemas/as-path-length"
        match-community-set:
          $ref: "#/components/schemas/match-community-set"
        match-ext-community-set:
          $ref: "#/components/schemas/match-ext-community-set"
        match-ipv6-ext-community-set:
          $ref: "#/components/schemas/match-ipv6-ext-community-set"
        match-large-community-set:
          $ref: "#/components/schemas/match-large-community-set"
        match-as-path-set:
          $ref: "#/components/schemas/match-as-path-set"
        match-next-hop-set:
          $ref: "#/components/schemas/match-next-hop-set"
      additionalProperties: false
    rtpol.origin-validation:
      title: rtpol.origin-validation
      type: string
      enum:
        - valid
        - invalid
        - not-found
    match-as-path-text-set:
      type: object
      properties:
        as-path-text-set:
          type: string
        match-set-options:
          type: string
          enum:
            - any
            - all
            - invert
      additionalProperties: false
    conditions:
      type: object
      properties:
        call-policy:
          type: string
        source-protocol:
          type: string
          description: An identity derived from ietf-routing:control-plane-protocol.
        match-interface:
          $ref: "#/components/schemas/match-interface"
        match-prefix-set:
          $ref: "#/components/schemas/match-prefix-set"
        match-neighbor-set:
          $ref: "#/components/schemas/match-neighbor-set"
        match-tag-set:
          $ref: "#/components/schemas/match-tag-set"
        match-route-type:
          $ref: "#/components/schemas/match-route-type"
        ietf-bgp-policy:bgp-conditions:
          $ref: "#/components/schemas/bgp-conditions"
        rtpol:match-origin-validation:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.origin-validation"
          description: True when the route has one of these states.
        rtpol:match-as-path-text-set:
          $ref: "#/components/schemas/match-as-path-text-set"
        rtpol:match-next-hop-prefix-set:
          $ref: "#/components/schemas/match-prefix-set"
        rtpol:match-neighbor-prefix-set:
          $ref: "#/components/schemas/match-prefix-set"
        rtpol:ext-community-count:
          $ref: "#/components/schemas/local-pref"
        rtpol:large-community-count:
          $ref: "#/components/schemas/local-pref"
      additionalProperties: false
    ietf-routing-policy.policy-result-type:
      title: ietf-routing-policy.policy-result-type
      type: string
      enum:
        - accept-route
        - reject-route
    ietf-routing-policy.metric-modification-type:
      title: ietf-routing-policy.metric-modification-type
      type: string
      enum:
        - set-metric
        - add-metric
        - subtract-metric
    set-metric:
      type: object
      properties:
        metric-modification:
          $ref: "#/components/schemas/ietf-routing-policy.metric-modification-type"
        metric:
          type: integer
          minimum: 0
          maximum: 4294967295
      additionalProperties: false
    set-metric-type:
      type: object
      properties:
        metric-type:
          type: string
          description: An identity derived from ietf-routing-policy:metric-type.
      additionalProperties: false
    set-route-level:
      type: object
      properties:
        route-level:
          type: string
          description: An identity derived from ietf-routing-policy:route-level.
      additionalProperties: false
    ietf-bgp-policy.bgp-set-med-type:
      title: ietf-bgp-policy.bgp-set-med-type
      anyOf:
        - type: string
          pattern: ^(?:[\+\x2d](?:[0-9]{1,8}|[0-3][0-9]{1,9}|4[0-1][0-9]{1,8}|428[0-9]{1,7}|429[0-3][0-9]{1,6}|42948[0-9]{1,5}|42949[0-5][0-9]{1,4}|429496[0-6][0-9]{1,3}|4294971[0-9]{1,2}|42949728[0-9]|42949729[0-5]))$
        - type: string
          enum:
            - igp
            - med-plus-igp
        - type: integer
          minimum: 0
          maximum: 4294967295
    ietf-inet-types.as-number:
      title: ietf-inet-types.as-number
      type: integer
      minimum: 0
      maximum: 4294967295
    set-as-path-prepend:
      type: object
      properties:
        repeat-n:
          type: integer
          minimum: 1
          maximum: 255
        asn:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.as-number"
      additionalProperties: false
    ietf-bgp-policy.bgp-set-community-option-type:
      title: ietf-bgp-policy.bgp-set-community-option-type
      type: string
      enum:
        - add
        - remove
        - replace
    set-community:
      type: object
      properties:
        options:
          $ref: "#/components/schemas/ietf-bgp-policy.bgp-set-community-option-type"
        communities:
          type: array
          items:
            anyOf:
              - type: string
                description: An identity derived from iana-bgp-community-types:bgp-well-known-std-community.
              - type: integer
                minimum: 0
                maximum: 4294967295
              - type: string
                pattern: ^(?:(?:[0-9]|[1-9][0-9]{1,3}|[1-5][0-9]{4}|6[0-5][0-9]{3}|66[0-4][0-9]{2}|665[0-2][0-9]|6653[0-5]):(?:[0-9]|[1-9][0-9]{1,3}|[1-5][0-9]{4}|6[0-5][0-9]{3}|66[0-4][0-9]{2}|665[0-2][0-9]|6653[0-5]))$
        community-set-ref:
          type: string
      additionalProperties: false
    iana-bgp-community-types.bgp-ext-community-type:
      title: iana-bgp-community-types.bgp-ext-community-type
      anyOf:
        - type: string
          pattern: ^(?:route\x2dtarget:(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]))$
        - type: string
          pattern: ^(?:route\x2dtarget:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
        - type: string
          pattern: ^(?:route\x2dtarget:(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
        - type: string
          pattern: ^(?:route\x2dorigin:(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]))$
        - type: string
          pattern: ^(?:route\x2dorigin:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
        - type: string
          pattern: ^(?:route\x2dorigin:(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:6[0-5][0-5][0-3][0-5]|[1-5][0-9]{4}|[1-9][0-9]{1,4}|[0-9]))$
        - type: string
          pattern: ^(?:raw:(?:[0-9A-Fa-f][0-9A-Fa-f]:){7}[0-9A-Fa-f][0-9A-Fa-f])$
    set-ext-community:
      type: object
      properties:
        options:
          $ref: "#/components/schemas/ietf-bgp-policy.bgp-set-community-option-type"
        communities:
          type: array
          items:
            $ref: "#/components/schemas/iana-bgp-community-types.bgp-ext-community-type"
        ext-community-set-ref:
          type: string
      additionalProperties: false
    iana-bgp-community-types.bgp-ipv6-ext-community-type:
      title: iana-bgp-community-types.bgp-ipv6-ext-community-type
      anyOf:
        - type: string
          allOf:
            - pattern: ^(?:ipv6\x2droute\x2dtarget:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]))):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
            - pattern: ^(?:ipv6\x2droute\x2dtarget:(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
        - type: string
          allOf:
            - pattern: ^(?:ipv6\x2droute\x2dorigin:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|1[0-9]{2}|[1-9]?[0-9]))):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
            - pattern: ^(?:ipv6\x2droute\x2dorigin:(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)):(?:6553[0-5]|655[0-2][0-9]|65[0-4][0-9]{2}|6[0-4][0-9]{3}|[1-5][0-9]{4}|[1-9][0-9]{0,3}|0))$
        - type: string
          pattern: ^(?:ipv6\x2draw:(?:[0-9A-Fa-f][0-9A-Fa-f]:){19}[0-9A-Fa-f][0-9A-Fa-f])$
    set-ipv6-ext-community:
      type: object
      properties:
        options:
          $ref: "#/components/schemas/ietf-bgp-policy.bgp-set-community-option-type"
        communities:
          type: array
          items:
            $ref: "#/components/schemas/iana-bgp-community-types.bgp-ipv6-ext-community-type"
        ipv6-ext-community-set-ref:
          type: string
      additionalProperties: false
    iana-bgp-community-types.bgp-large-community-type:
      title: iana-bgp-community-types.bgp-large-community-type
      type: string
      pattern: ^(?:(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]):(?:4[0-2][0-9]{8}|[1-3][0-9]{9}|[1-9](?:[0-9]{1,7})?[0-9]|[0-9]))$
    set-large-community:
      type: object
      properties:
        options:
          $ref: "#/components/schemas/ietf-bgp-policy.bgp-set-community-option-type"
        communities:
          type: array
          items:
            $ref: "#/components/schemas/iana-bgp-community-types.bgp-large-community-type"
        large-community-set-ref:
          type: string
      additionalProperties: false
    bgp-actions:
      type: object
      properties:
        set-route-origin:
          $ref: "#/components/schemas/iana-bgp-types.bgp-origin-attr-type"
        set-local-pref:
          type: integer
          minimum: 0
          maximum: 4294967295
        set-next-hop:
          $ref: "#/components/schemas/ietf-bgp-policy.bgp-next-hop-type"
        set-med:
          $ref: "#/components/schemas/ietf-bgp-policy.bgp-set-med-type"
        set-as-path-prepend:
          $ref: "#/components/schemas/set-as-path-prepend"
        set-community:
          $ref: "#/components/schemas/set-community"
        set-ext-community:
          $ref: "#/components/schemas/set-ext-community"
        set-ipv6-ext-community:
          $ref: "#/components/schemas/set-ipv6-ext-community"
        set-large-community:
          $ref: "#/components/schemas/set-large-community"
      additionalProperties: false
    adjust-local-pref:
      type: object
      properties:
        add:
          type: integer
          minimum: 0
          maximum: 4294967295
        subtract:
          type: integer
          minimum: 0
          maximum: 4294967295
        if-absent:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: What a route without a local-pref counts as having.
      additionalProperties: false
    rtpol.as-sequence:
      title: rtpol.as-sequence
      type: string
      minLength: 0
      maxLength: 2800
      pattern: ^(?:(?:[0-9]+(?:\x20[0-9]+)*)?)$
    edit-as-path:
      type: object
      properties:
        repeat-last-as:
          type: integer
          minimum: 1
          maximum: 255
          description: Prepends the first AS so many times, if the path begins with a plain one.
        prepend-first-as:
          type: integer
          minimum: 1
          maximum: 255
          description: The same, but any other path gets AS 0, as in BIRD.
        exclude:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.as-number"
        exclude-range:
          type: array
          items:
            type: string
            pattern: ^(?:[0-9]{1,10}\x2d[0-9]{1,10})$
          description: Takes out the ASes from one number to another, such as 64512-65534.
        replace:
          type: array
          items:
            anyOf:
              - type: integer
                minimum: 0
                maximum: 4294967295
              - type: string
                enum:
                  - any
        with:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: The local AS, if absent.
        overwrite:
          $ref: "#/components/schemas/rtpol.as-sequence"
          description: The whole new path.
        expand:
          $ref: "#/components/schemas/rtpol.as-sequence"
          description: Prepends these. On export they stay behind the AS that the router adds, where Junos's other prepends go before it.
      additionalProperties: false
    actions:
      type: object
      properties:
        policy-result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
        set-metric:
          $ref: "#/components/schemas/set-metric"
        set-metric-type:
          $ref: "#/components/schemas/set-metric-type"
        set-route-level:
          $ref: "#/components/schemas/set-route-level"
        set-route-preference:
          type: integer
          minimum: 0
          maximum: 65535
        set-tag:
          $ref: "#/components/schemas/ietf-routing-policy.tag-type"
        set-application-tag:
          $ref: "#/components/schemas/ietf-routing-policy.tag-type"
        ietf-bgp-policy:bgp-actions:
          $ref: "#/components/schemas/bgp-actions"
        rtpol:set-weight:
          type: integer
          minimum: 0
          maximum: 4294967295
        rtpol:adjust-local-pref:
          $ref: "#/components/schemas/adjust-local-pref"
          description: The result stops at 0 and at 4294967295.
        rtpol:edit-as-path:
          $ref: "#/components/schemas/edit-as-path"
        rtpol:continue-at:
          type: string
          description: After this statement matches, evaluation goes on at that later one of the same policy, and passes over those between.
      additionalProperties: false
    statement:
      type: object
      properties:
        name:
          type: string
        conditions:
          $ref: "#/components/schemas/conditions"
        actions:
          $ref: "#/components/schemas/actions"
        rtpol:not-understood:
          type: array
          items:
            type: string
          description: What a converted file has here that rtpol cannot model. A chain through this policy gives the error policy-not-understood.
        rtpol:not-understood-digest:
          type: string
          description: With this, only the routes that meet the statement's conditions get that error. It changes whenever any text changes on which those lines depend, so that a diff knows when they are the same.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    statements:
      type: object
      properties:
        statement:
          type: array
          items:
            $ref: "#/components/schemas/statement"
      additionalProperties: false
    policy-definition:
      type: object
      properties:
        name:
          type: string
        statements:
          $ref: "#/components/schemas/statements"
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    policy-definitions:
      type: object
      properties:
        match-modified-attributes:
          type: boolean
        policy-definition:
          type: array
          items:
            $ref: "#/components/schemas/policy-definition"
      additionalProperties: false
    routing-policy:
      type: object
      properties:
        defined-sets:
          $ref: "#/components/schemas/defined-sets"
        policy-definitions:
          $ref: "#/components/schemas/policy-definitions"
      additionalProperties: false
    routing-policy.body:
      type: object
      properties:
        ietf-routing-policy:routing-policy:
          $ref: "#/components/schemas/routing-policy"
      required:
        - ietf-routing-policy:routing-policy
      additionalProperties: false
    defined-sets.body:
      type: object
      properties:
        ietf-routing-policy:defined-sets:
          $ref: "#/components/schemas/defined-sets"
      required:
        - ietf-routing-policy:defined-sets
      additionalProperties: false
    prefix-sets.body:
      type: object
      properties:
        ietf-routing-policy:prefix-sets:
          $ref: "#/components/schemas/prefix-sets"
      required:
        - ietf-routing-policy:prefix-sets
      additionalProperties: false
    prefix-set.body:
      type: object
      properties:
        ietf-routing-policy:prefix-set:
          type: array
          items:
            $ref: "#/components/schemas/prefix-set"
      required:
        - ietf-routing-policy:prefix-set
      additionalProperties: false
    prefix-set.prefix-list.body:
      type: object
      properties:
        ietf-routing-policy:prefix-list:
          type: array
          items:
            $ref: "#/components/schemas/prefix-list"
      required:
        - ietf-routing-policy:prefix-list
      additionalProperties: false
    neighbor-sets.body:
      type: object
      properties:
        ietf-routing-policy:neighbor-sets:
          $ref: "#/components/schemas/neighbor-sets"
      required:
        - ietf-routing-policy:neighbor-sets
      additionalProperties: false
    neighbor-set.body:
      type: object
      properties:
        ietf-routing-policy:neighbor-set:
          type: array
          items:
            $ref: "#/components/schemas/neighbor-set"
      required:
        - ietf-routing-policy:neighbor-set
      additionalProperties: false
    tag-sets.body:
      type: object
      properties:
        ietf-routing-policy:tag-sets:
          $ref: "#/components/schemas/tag-sets"
      required:
        - ietf-routing-policy:tag-sets
      additionalProperties: false
    tag-set.body:
      type: object
      properties:
        ietf-routing-policy:tag-set:
          type: array
          items:
            $ref: "#/components/schemas/tag-set"
      required:
        - ietf-routing-policy:tag-set
      additionalProperties: false
    bgp-defined-sets.body:
      type: object
      properties:
        ietf-bgp-policy:bgp-defined-sets:
          $ref: "#/components/schemas/bgp-defined-sets"
      required:
        - ietf-bgp-policy:bgp-defined-sets
      additionalProperties: false
    as-path-sets.body:
      type: object
      properties:
        ietf-bgp-policy:as-path-sets:
          $ref: "#/components/schemas/as-path-sets"
      required:
        - ietf-bgp-policy:as-path-sets
      additionalProperties: false
    as-path-set.body:
      type: object
      properties:
        ietf-bgp-policy:as-path-set:
          type: array
          items:
            $ref: "#/components/schemas/as-path-set"
      required:
        - ietf-bgp-policy:as-path-set
      additionalProperties: false
    community-sets.body:
      type: object
      properties:
        ietf-bgp-policy:community-sets:
          $ref: "#/components/schemas/community-sets"
      required:
        - ietf-bgp-policy:community-sets
      additionalProperties: false
    community-set.body:
      type: object
      properties:
        ietf-bgp-policy:community-set:
          type: array
          items:
            $ref: "#/components/schemas/community-set"
      required:
        - ietf-bgp-policy:community-set
      additionalProperties: false
    ext-community-sets.body:
      type: object
      properties:
        ietf-bgp-policy:ext-community-sets:
          $ref: "#/components/schemas/ext-community-sets"
      required:
        - ietf-bgp-policy:ext-community-sets
      additionalProperties: false
    ext-community-set.body:
      type: object
      properties:
        ietf-bgp-policy:ext-community-set:
          type: array
          items:
            $ref: "#/components/schemas/ext-community-set"
      required:
        - ietf-bgp-policy:ext-community-set
      additionalProperties: false
    ipv6-ext-community-sets.body:
      type: object
      properties:
        ietf-bgp-policy:ipv6-ext-community-sets:
          $ref: "#/components/schemas/ipv6-ext-community-sets"
      required:
        - ietf-bgp-policy:ipv6-ext-community-sets
      additionalProperties: false
    ipv6-ext-community-set.body:
      type: object
      properties:
        ietf-bgp-policy:ipv6-ext-community-set:
          type: array
          items:
            $ref: "#/components/schemas/ipv6-ext-community-set"
      required:
        - ietf-bgp-policy:ipv6-ext-community-set
      additionalProperties: false
    large-community-sets.body:
      type: object
      properties:
        ietf-bgp-policy:large-community-sets:
          $ref: "#/components/schemas/large-community-sets"
      required:
        - ietf-bgp-policy:large-community-sets
      additionalProperties: false
    large-community-set.body:
      type: object
      properties:
        ietf-bgp-policy:large-community-set:
          type: array
          items:
            $ref: "#/components/schemas/large-community-set"
      required:
        - ietf-bgp-policy:large-community-set
      additionalProperties: false
    next-hop-sets.body:
      type: object
      properties:
        ietf-bgp-policy:next-hop-sets:
          $ref: "#/components/schemas/next-hop-sets"
      required:
        - ietf-bgp-policy:next-hop-sets
      additionalProperties: false
    next-hop-set.body:
      type: object
      properties:
        ietf-bgp-policy:next-hop-set:
          type: array
          items:
            $ref: "#/components/schemas/next-hop-set"
      required:
        - ietf-bgp-policy:next-hop-set
      additionalProperties: false
    as-path-text-sets.body:
      type: object
      properties:
        rtpol:as-path-text-sets:
          $ref: "#/components/schemas/as-path-text-sets"
      required:
        - rtpol:as-path-text-sets
      additionalProperties: false
    as-path-text-set.body:
      type: object
      properties:
        rtpol:as-path-text-set:
          type: array
          items:
            $ref: "#/components/schemas/as-path-text-set"
          description: An AS-path list as routers have it, which searches the path's text.
      required:
        - rtpol:as-path-text-set
      additionalProperties: false
    policy-definitions.body:
      type: object
      properties:
        ietf-routing-policy:policy-definitions:
          $ref: "#/components/schemas/policy-definitions"
      required:
        - ietf-routing-policy:policy-definitions
      additionalProperties: false
    policy-definition.body:
      type: object
      properties:
        ietf-routing-policy:policy-definition:
          type: array
          items:
            $ref: "#/components/schemas/policy-definition"
      required:
        - ietf-routing-policy:policy-definition
      additionalProperties: false
    policy-definition.statement.body:
      type: object
      properties:
        ietf-routing-policy:statement:
          type: array
          items:
            $ref: "#/components/schemas/statement"
      required:
        - ietf-routing-policy:statement
      additionalProperties: false
    ietf-inet-types.ip-address-no-zone:
      title: ietf-inet-types.ip-address-no-zone
      anyOf:
        - type: string
          allOf:
            - pattern: ^(?:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])(?:%[\s\S]+)?)$
            - pattern: ^(?:[0-9\.]*)$
        - type: string
          allOf:
            - pattern: ^(?:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])))(?:%[\s\S]+)?)$
            - pattern: ^(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)(?:%[^\n\r]+)?)$
            - pattern: ^(?:[0-9a-fA-F:\.]*)$
    rtpol.session-type:
      title: rtpol.session-type
      type: string
      enum:
        - internal
        - external
    rtpol.peer-role:
      title: rtpol.peer-role
      type: string
      enum:
        - provider
        - customer
        - peer
        - route-server
        - route-server-client
    session:
      type: object
      properties:
        type:
          $ref: "#/components/schemas/rtpol.session-type"
        peer-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
        peer-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
        family:
          type: array
          items:
            type: string
            description: An identity derived from iana-bgp-types:afi-safi-type.
          description: Routes of other families are rejected. With none, any may come.
        peer-role:
          $ref: "#/components/schemas/rtpol.peer-role"
        instance:
          type: string
          description: The VRF. Absent for the main one.
        shutdown:
          type: boolean
        prefix-limit:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: The router drops the session, or further routes, past this many.
        route-reflector-client:
          type: boolean
        reflected-changes:
          type: string
          enum:
            - all
            - next-hop
            - none
          description: Which of the export chain's changes a reflected route keeps.
        next-hop-self:
          type: string
          enum:
            - unless-reflected
            - always
          description: On an internal session, the router makes itself the next hop of each route for which the export chain sets none.
        removes-med:
          type: boolean
          description: The router takes the MED off a learned route before the export chain.
        unsent-community:
          type: array
          items:
            type: string
            enum:
              - community
              - ext-community
              - large-community
          description: The router takes these off each route after the export chain.
        only-to-customer:
          type: boolean
          description: The router sets and checks RFC 9234's attribute, by peer-role.
        graceful-shutdown:
          type: boolean
          description: The router honors 65535:0 outside policy (RFC 8326).
        accepts-local-pref:
          type: boolean
          description: The router keeps the local preference that this external neighbor sends, as within a confederation.
        ignores-no-export:
          type: boolean
          description: The router sends routes whatever RFC 1997's communities ask.
      additionalProperties: false
    ietf-routing-policy.default-policy-type:
      title: ietf-routing-policy.default-policy-type
      type: string
      enum:
        - accept-route
        - reject-route
    apply-policy:
      type: object
      properties:
        import-policy:
          type: array
          items:
            type: string
        default-import-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
        export-policy:
          type: array
          items:
            type: string
        default-export-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
      additionalProperties: false
    attachment-point:
      type: object
      properties:
        name:
          type: string
        description:
          type: string
        group:
          type: array
          items:
            type: string
          description: Labels, such as 'transit', by which invariants and targets select the point.
        local-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: Prepended by a set-as-path-prepend that names no AS.
        local-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
          description: The next hop that 'self' stands for.
        session:
          $ref: "#/components/schemas/session"
          description: On import, a route that leaves them out has the session's protocol, neighbor and route type. On export, one that names no protocol is BGP's.
        apply-policy:
          $ref: "#/components/schemas/apply-policy"
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    attachment-points:
      type: object
      properties:
        attachment-point:
          type: array
          items:
            $ref: "#/components/schemas/attachment-point"
          description: A peer, VRF or redistribution that has policy applied to it.
      additionalProperties: false
    attachment-points.body:
      type: object
      properties:
        rtpol:attachment-points:
          $ref: "#/components/schemas/attachment-points"
      required:
        - rtpol:attachment-points
      additionalProperties: false
    attachment-point.body:
      type: object
      properties:
        rtpol:attachment-point:
          type: array
          items:
            $ref: "#/components/schemas/attachment-point"
          description: A peer, VRF or redistribution that has policy applied to it.
      required:
        - rtpol:attachment-point
      additionalProperties: false
    evaluation:
      type: object
      properties:
        match-modified-attributes:
          type: boolean
          description: Conditions see earlier actions. Reported in <operational> as RFC 9067's leaf of the same name.
        subroutine-default:
          type: string
          enum:
            - reject-route
            - chain-default
          description: What a called policy returns when none of its statements decides.
        inline-default:
          type: string
          enum:
            - reject-route
            - none
          description: What becomes of a route that no statement decides, where an operation names policies and gives no default-policy.
      additionalProperties: false
    evaluation.body:
      type: object
      properties:
        rtpol:evaluation:
          $ref: "#/components/schemas/evaluation"
          description: The behaviors that differ between routers.
      required:
        - rtpol:evaluation
      additionalProperties: false
    rtpol.direction:
      title: rtpol.direction
      type: string
      enum:
        - import
        - export
    bgp:
      type: object
      properties:
        as-path:
          type: string
          description: "Neighbor AS first. Braces hold an AS_SET, parentheses a confederation sequence and brackets a confederation set: '(65001) 64496 64497 {64498,64499}'."
        origin:
          $ref: "#/components/schemas/iana-bgp-types.bgp-origin-attr-type"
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
                - pattern: ^(?:(?:(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])\.){3}(?:[0-9]|[1-9][0-9]|1[0-9][0-9]|2[0-4][0-9]|25[0-5])(?:%[\s\S]+)?)$
                - pattern: ^(?:[0-9\.]*)$
            - type: string
              allOf:
                - pattern: ^(?:(?:(?::|[0-9a-fA-F]{0,4}):)(?:[0-9a-fA-F]{0,4}:){0,5}(?:(?:(?:[0-9a-fA-F]{0,4}:)?(?::|[0-9a-fA-F]{0,4}))|(?:(?:(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])\.){3}(?:25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])))(?:%[\s\S]+)?)$
                - pattern: ^(?:(?:(?:[^:]+:){6}(?:(?:[^:]+:[^:]+)|(?:[^\n\r]*\.[^\n\r]*)))|(?:(?:(?:[^:]+:)*[^:]+)?::(?:(?:[^:]+:)*[^:]+)?)(?:%[^\n\r]+)?)$
                - pattern: ^(?:[0-9a-fA-F:\.]*)$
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
          $ref: "#/components/schemas/rtpol.origin-validation"
        weight:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: The preference that is local to one router.
      additionalProperties: false
    route:
      type: object
      properties:
        prefix:
          $ref: "#/components/schemas/ietf-inet-types.ip-prefix"
        neighbor:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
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
            $ref: "#/components/schemas/ietf-routing-policy.tag-type"
        application-tag:
          $ref: "#/components/schemas/ietf-routing-policy.tag-type"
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
          $ref: "#/components/schemas/bgp"
      additionalProperties: false
    attributes:
      type: object
      properties:
        neighbor:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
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
            $ref: "#/components/schemas/ietf-routing-policy.tag-type"
        application-tag:
          $ref: "#/components/schemas/ietf-routing-policy.tag-type"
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
          $ref: "#/components/schemas/bgp"
      additionalProperties: false
    expectation:
      type: object
      properties:
        name:
          type: string
        attachment-point:
          type: string
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        route:
          $ref: "#/components/schemas/route"
        result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
        attributes:
          $ref: "#/components/schemas/attributes"
          description: Each attribute given here must equal the accepted route's.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    expectations:
      type: object
      properties:
        expectation:
          type: array
          items:
            $ref: "#/components/schemas/expectation"
          description: A verdict that must hold. A commit that breaks it is refused.
      additionalProperties: false
    expectations.body:
      type: object
      properties:
        rtpol:expectations:
          $ref: "#/components/schemas/expectations"
      required:
        - rtpol:expectations
      additionalProperties: false
    expectation.body:
      type: object
      properties:
        rtpol:expectation:
          type: array
          items:
            $ref: "#/components/schemas/expectation"
          description: A verdict that must hold. A commit that breaks it is refused.
      required:
        - rtpol:expectation
      additionalProperties: false
    import:
      type: object
      properties:
        attachment-point:
          type: array
          items:
            type: string
        group:
          type: array
          items:
            type: string
          description: Each must have an attachment point, as a leafref must have its target.
        session-type:
          $ref: "#/components/schemas/rtpol.session-type"
        peer-role:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.peer-role"
        peer-as:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.as-number"
        may-be-empty:
          type: boolean
          description: If true, a group, type, role or AS here need not have an attachment point.
      additionalProperties: false
    rtpol.prefix-range:
      title: rtpol.prefix-range
      type: string
    rtpol.number-range:
      title: rtpol.number-range
      anyOf:
        - type: integer
          minimum: 0
          maximum: 4294967295
        - type: string
    except:
      type: object
      properties:
        prefix-range:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.prefix-range"
        as-path:
          type: array
          items:
            type: string
          description: Expressions, as in an AS-path set.
        plain-as-path:
          type: boolean
          description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
        as-path-length:
          $ref: "#/components/schemas/rtpol.number-range"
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
          $ref: "#/components/schemas/rtpol.number-range"
        med:
          $ref: "#/components/schemas/rtpol.number-range"
        origin-validation:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.origin-validation"
        weight:
          $ref: "#/components/schemas/rtpol.number-range"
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
      additionalProperties: false
    where:
      type: object
      properties:
        prefix-range:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.prefix-range"
        as-path:
          type: array
          items:
            type: string
          description: Expressions, as in an AS-path set.
        plain-as-path:
          type: boolean
          description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
        as-path-length:
          $ref: "#/components/schemas/rtpol.number-range"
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
          $ref: "#/components/schemas/rtpol.number-range"
        med:
          $ref: "#/components/schemas/rtpol.number-range"
        origin-validation:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.origin-validation"
        weight:
          $ref: "#/components/schemas/rtpol.number-range"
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
        except:
          $ref: "#/components/schemas/except"
      additionalProperties: false
    invariant:
      type: object
      properties:
        name:
          type: string
        description:
          type: string
        import:
          $ref: "#/components/schemas/import"
        export:
          $ref: "#/components/schemas/import"
        where:
          $ref: "#/components/schemas/where"
          description: The routes that it is about. All routes when absent.
        result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
          description: What each of those routes must get.
        after:
          $ref: "#/components/schemas/where"
          description: What each of them must be in once it is accepted.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    invariants:
      type: object
      properties:
        invariant:
          type: array
          items:
            $ref: "#/components/schemas/invariant"
          description: What must be true of every route. A commit that breaks it is refused. With both import and export, a route goes through one import chain and then, as changed, through one export chain, for every such pair. It is rejected if either rejects it.
      additionalProperties: false
    invariants.body:
      type: object
      properties:
        rtpol:invariants:
          $ref: "#/components/schemas/invariants"
      required:
        - rtpol:invariants
      additionalProperties: false
    invariant.body:
      type: object
      properties:
        rtpol:invariant:
          type: array
          items:
            $ref: "#/components/schemas/invariant"
          description: What must be true of every route. A commit that breaks it is refused. With both import and export, a route goes through one import chain and then, as changed, through one export chain, for every such pair. It is rejected if either rejects it.
      required:
        - rtpol:invariant
      additionalProperties: false
    rtpol.router-language:
      title: rtpol.router-language
      type: string
      enum:
        - frr
        - bird
        - junos
        - iosxr
    ietf-yang-types.date-and-time:
      title: ietf-yang-types.date-and-time
      type: string
      pattern: ^(?:[\s\S]{4}\x2d[\s\S]{2}\x2d[\s\S]{2}T[\s\S]{2}:[\s\S]{2}:[\s\S]{2}(?:\.[\s\S]+)?(?:Z|[\+\x2d][\s\S]{2}:[\s\S]{2}))$
    target:
      type: object
      properties:
        name:
          type: string
        description:
          type: string
        language:
          $ref: "#/components/schemas/rtpol.router-language"
        attachment-point:
          type: array
          items:
            type: string
        group:
          type: array
          items:
            type: string
          description: Each must have an attachment point, as a leafref must have its target.
        session-type:
          $ref: "#/components/schemas/rtpol.session-type"
        peer-role:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.peer-role"
        peer-as:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.as-number"
        may-be-empty:
          type: boolean
          description: If true, a group, type, role or AS here need not have an attachment point.
        applied-revision:
          $ref: "#/components/schemas/rtpol.revision"
          description: The last revision whose text the router took, or had already.
        last-error:
          type: string
          minLength: 1
          maxLength: 4000
          description: Why the router lacks the latest text. Absent once it has it.
        last-report:
          $ref: "#/components/schemas/ietf-yang-types.date-and-time"
          description: When this server last had a 'report-target'. It forgets them when it stops.
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - name
    targets:
      type: object
      properties:
        target:
          type: array
          items:
            $ref: "#/components/schemas/target"
          description: A router that runs the selected attachment points, or all if nothing here selects any. A commit that cannot be rendered for it is refused.
      additionalProperties: false
    targets.body:
      type: object
      properties:
        rtpol:targets:
          $ref: "#/components/schemas/targets"
      required:
        - rtpol:targets
      additionalProperties: false
    target.body:
      type: object
      properties:
        rtpol:target:
          type: array
          items:
            $ref: "#/components/schemas/target"
          description: A router that runs the selected attachment points, or all if nothing here selects any. A commit that cannot be rendered for it is refused.
      required:
        - rtpol:target
      additionalProperties: false
    rtpol.comment:
      title: rtpol.comment
      type: string
      minLength: 0
      maxLength: 1000
    commit:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        time:
          $ref: "#/components/schemas/ietf-yang-types.date-and-time"
        user:
          type: string
        comment:
          $ref: "#/components/schemas/rtpol.comment"
        "@":
          $ref: "#/components/schemas/page"
      additionalProperties: false
      required:
        - revision
    history:
      type: object
      properties:
        commit:
          type: array
          items:
            $ref: "#/components/schemas/commit"
      additionalProperties: false
    history.body:
      type: object
      properties:
        rtpol:history:
          $ref: "#/components/schemas/history"
      required:
        - rtpol:history
      additionalProperties: false
    commit.body:
      type: object
      properties:
        rtpol:commit:
          type: array
          items:
            $ref: "#/components/schemas/commit"
      required:
        - rtpol:commit
      additionalProperties: false
    ietf-netconf.session-id-or-zero-type:
      title: ietf-netconf.session-id-or-zero-type
      type: integer
      minimum: 0
      maximum: 4294967295
    changed-by:
      type: object
      properties:
        server:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        username:
          type: string
        session-id:
          $ref: "#/components/schemas/ietf-netconf.session-id-or-zero-type"
        source-host:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
      additionalProperties: false
      allOf:
        - oneOf:
            - required:
                - server
            - anyOf:
                - required:
                    - username
                - required:
                    - session-id
                - required:
                    - source-host
        - if:
            anyOf:
              - required:
                  - username
              - required:
                  - session-id
              - required:
                  - source-host
          then:
            required:
              - username
              - session-id
    ietf-netconf.edit-operation-type:
      title: ietf-netconf.edit-operation-type
      type: string
      enum:
        - merge
        - replace
        - create
        - delete
        - remove
    edit:
      type: object
      properties:
        target:
          type: string
          pattern: ^/
          description: A path, as in RFC 7951 section 6.11.
        operation:
          $ref: "#/components/schemas/ietf-netconf.edit-operation-type"
      additionalProperties: false
    netconf-config-change:
      type: object
      properties:
        changed-by:
          $ref: "#/components/schemas/changed-by"
        datastore:
          type: string
          enum:
            - running
            - startup
        edit:
          type: array
          items:
            $ref: "#/components/schemas/edit"
        rtpol:revision:
          $ref: "#/components/schemas/rtpol.revision"
        rtpol:comment:
          $ref: "#/components/schemas/rtpol.comment"
      additionalProperties: false
      required:
        - changed-by
    ietf-inet-types.uri:
      title: ietf-inet-types.uri
      type: string
    netconf-capability-change:
      type: object
      properties:
        changed-by:
          $ref: "#/components/schemas/changed-by"
        added-capability:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.uri"
        deleted-capability:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.uri"
        modified-capability:
          type: array
          items:
            $ref: "#/components/schemas/ietf-inet-types.uri"
      additionalProperties: false
      required:
        - changed-by
    netconf-session-start:
      type: object
      properties:
        username:
          type: string
        session-id:
          $ref: "#/components/schemas/ietf-netconf.session-id-or-zero-type"
        source-host:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
      additionalProperties: false
      required:
        - username
        - session-id
    ietf-netconf.session-id-type:
      title: ietf-netconf.session-id-type
      type: integer
      minimum: 1
      maximum: 4294967295
    netconf-session-end:
      type: object
      properties:
        username:
          type: string
        session-id:
          $ref: "#/components/schemas/ietf-netconf.session-id-or-zero-type"
        source-host:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
        killed-by:
          $ref: "#/components/schemas/ietf-netconf.session-id-type"
        termination-reason:
          type: string
          enum:
            - closed
            - killed
            - dropped
            - timeout
            - bad-hello
            - other
      additionalProperties: false
      required:
        - username
        - session-id
        - termination-reason
    netconf-confirmed-commit:
      type: object
      properties:
        username:
          type: string
        session-id:
          $ref: "#/components/schemas/ietf-netconf.session-id-or-zero-type"
        source-host:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
        confirm-event:
          type: string
          enum:
            - start
            - cancel
            - timeout
            - extend
            - complete
        timeout:
          type: integer
          minimum: 0
          maximum: 4294967295
      additionalProperties: false
      required:
        - confirm-event
    yang-library-update:
      type: object
      properties:
        content-id:
          type: string
      additionalProperties: false
      required:
        - content-id
    yang-library-change:
      type: object
      properties:
        module-set-id:
          type: string
      additionalProperties: false
      required:
        - module-set-id
    replayComplete:
      type: object
      properties: {}
      additionalProperties: false
    events-lost:
      type: object
      properties:
        reason:
          type: string
          enum:
            - before-log
            - not-kept
            - unknown-id
      additionalProperties: false
      required:
        - reason
    error:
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
          additionalProperties: true
      additionalProperties: false
      required:
        - error-type
        - error-tag
    ietf-restconf.errors:
      type: object
      properties:
        error:
          type: array
          items:
            $ref: "#/components/schemas/error"
      additionalProperties: false
    ietf-yang-patch.target-resource-offset:
      title: ietf-yang-patch.target-resource-offset
      type: string
    yang-patch.edit:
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
          $ref: "#/components/schemas/ietf-yang-patch.target-resource-offset"
        point:
          $ref: "#/components/schemas/ietf-yang-patch.target-resource-offset"
        where:
          type: string
          enum:
            - before
            - after
            - first
            - last
        value:
          type: object
          additionalProperties: true
      additionalProperties: false
      required:
        - edit-id
        - operation
        - target
    ietf-yang-patch.yang-patch:
      type: object
      properties:
        patch-id:
          type: string
        comment:
          type: string
        edit:
          type: array
          items:
            $ref: "#/components/schemas/yang-patch.edit"
      additionalProperties: false
      required:
        - patch-id
    edit-status.edit:
      type: object
      properties:
        edit-id:
          type: string
        ok:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        errors:
          $ref: "#/components/schemas/ietf-restconf.errors"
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
    edit-status:
      type: object
      properties:
        edit:
          type: array
          items:
            $ref: "#/components/schemas/edit-status.edit"
      additionalProperties: false
    ietf-yang-patch.yang-patch-status:
      type: object
      properties:
        patch-id:
          type: string
        errors:
          $ref: "#/components/schemas/ietf-restconf.errors"
        ok:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        edit-status:
          $ref: "#/components/schemas/edit-status"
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
    commit.input:
      type: object
      properties:
        confirmed:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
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
        rtpol:comment:
          $ref: "#/components/schemas/rtpol.comment"
      additionalProperties: false
    cancel-commit.input:
      type: object
      properties:
        persist-id:
          type: string
      additionalProperties: false
    ietf-yang-types.xpath1.0:
      title: ietf-yang-types.xpath1.0
      type: string
    compare.input:
      type: object
      properties:
        source:
          type: string
          description: An identity derived from ietf-datastores:datastore.
        target:
          type: string
          description: An identity derived from ietf-datastores:datastore.
        all:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        report-origin:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        subtree-filter:
          type: object
          additionalProperties: true
        xpath-filter:
          $ref: "#/components/schemas/ietf-yang-types.xpath1.0"
      additionalProperties: false
      required:
        - source
        - target
      allOf:
        - oneOf:
            - required:
                - subtree-filter
            - required:
                - xpath-filter
            - not:
                anyOf:
                  - required:
                      - subtree-filter
                  - required:
                      - xpath-filter
    differences.yang-patch.edit:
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
          $ref: "#/components/schemas/ietf-yang-patch.target-resource-offset"
        point:
          $ref: "#/components/schemas/ietf-yang-patch.target-resource-offset"
        where:
          type: string
          enum:
            - before
            - after
            - first
            - last
        value:
          type: object
          additionalProperties: true
        source-value:
          type: object
          additionalProperties: true
      additionalProperties: false
      required:
        - edit-id
        - operation
        - target
    differences.yang-patch:
      type: object
      properties:
        patch-id:
          type: string
        comment:
          type: string
        edit:
          type: array
          items:
            $ref: "#/components/schemas/differences.yang-patch.edit"
      additionalProperties: false
      required:
        - patch-id
    differences:
      type: object
      properties:
        yang-patch:
          $ref: "#/components/schemas/differences.yang-patch"
      additionalProperties: false
      required:
        - yang-patch
    compare.output:
      type: object
      properties:
        no-matches:
          type: array
          items:
            type: "null"
          minItems: 1
          maxItems: 1
        differences:
          $ref: "#/components/schemas/differences"
      additionalProperties: false
      allOf:
        - oneOf:
            - required:
                - no-matches
            - required:
                - differences
            - not:
                anyOf:
                  - required:
                      - no-matches
                  - required:
                      - differences
        - if:
            required:
              - differences
          then:
            required:
              - differences
    ietf-datastores.datastore-ref:
      title: ietf-datastores.datastore-ref
      type: string
      description: An identity derived from ietf-datastores:datastore.
    evaluate.input.route:
      type: object
      properties:
        prefix:
          $ref: "#/components/schemas/ietf-inet-types.ip-prefix"
        neighbor:
          $ref: "#/components/schemas/ietf-inet-types.ip-address"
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
            $ref: "#/components/schemas/ietf-routing-policy.tag-type"
        application-tag:
          $ref: "#/components/schemas/ietf-routing-policy.tag-type"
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
          $ref: "#/components/schemas/bgp"
      additionalProperties: false
      required:
        - prefix
    evaluate.input:
      type: object
      properties:
        attachment-point:
          type: string
        apply-policy:
          type: string
          pattern: ^/
          description: An apply-policy container of any loaded module, such as a BGP neighbor's.
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        policy:
          type: array
          items:
            type: string
        default-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
          description: If it is not given, /evaluation/inline-default holds.
        local-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: Prepended by a set-as-path-prepend that names no AS.
        local-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
          description: The next hop that 'self' stands for.
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
          description: "Where to read the policy: <candidate> tries an uncommitted change."
        route:
          $ref: "#/components/schemas/evaluate.input.route"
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
    decided-by:
      type: object
      properties:
        policy:
          type: string
        statement:
          type: string
      additionalProperties: false
    condition:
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
    change:
      type: object
      properties:
        attribute:
          type: string
        from:
          type: string
        to:
          type: string
      additionalProperties: false
    step:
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
            $ref: "#/components/schemas/condition"
          description: The conditions tested. A false one is the last.
        change:
          type: array
          items:
            $ref: "#/components/schemas/change"
      additionalProperties: false
    evaluate.output:
      type: object
      properties:
        result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
        decided-by:
          $ref: "#/components/schemas/decided-by"
          description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
        decider-hidden:
          type: boolean
          description: Present, and true, when a statement decided that the caller may not read.
        route:
          $ref: "#/components/schemas/evaluate.input.route"
          description: The route after the actions.
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        step:
          type: array
          items:
            $ref: "#/components/schemas/step"
          description: Every statement tried, in the order entered, when trace is true.
      additionalProperties: false
      required:
        - result
    evaluate-batch.input:
      type: object
      properties:
        attachment-point:
          type: string
        apply-policy:
          type: string
          pattern: ^/
          description: An apply-policy container of any loaded module, such as a BGP neighbor's.
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        policy:
          type: array
          items:
            type: string
        default-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
          description: If it is not given, /evaluation/inline-default holds.
        local-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: Prepended by a set-as-path-prepend that names no AS.
        local-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
          description: The next hop that 'self' stands for.
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
          description: "Where to read the policy: <candidate> tries an uncommitted change."
        route:
          type: array
          items:
            $ref: "#/components/schemas/evaluate.input.route"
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
    verdict:
      type: object
      properties:
        result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
        decided-by:
          $ref: "#/components/schemas/decided-by"
          description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
        decider-hidden:
          type: boolean
          description: Present, and true, when a statement decided that the caller may not read.
        route:
          $ref: "#/components/schemas/evaluate.input.route"
          description: The route after the actions.
      additionalProperties: false
      required:
        - result
    evaluate-batch.output:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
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
            $ref: "#/components/schemas/verdict"
          description: One for each route, in input order.
      additionalProperties: false
    rtpol.compare.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/rtpol.compare.input"
      required:
        - rtpol:input
      additionalProperties: false
    before:
      type: object
      properties:
        result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
        decided-by:
          $ref: "#/components/schemas/decided-by"
          description: The top-level statement that decided. Absent when the default did, and with decider-hidden.
        decider-hidden:
          type: boolean
          description: Present, and true, when a statement decided that the caller may not read.
        route:
          $ref: "#/components/schemas/evaluate.input.route"
          description: The route after the actions.
        undecided:
          type: boolean
          description: True in place of a result, where no statement decides and the chain has no default. 'route' is then the route as it leaves the chain.
        error:
          type: string
      additionalProperties: false
    difference:
      type: object
      properties:
        route:
          $ref: "#/components/schemas/evaluate.input.route"
        before:
          $ref: "#/components/schemas/before"
        after:
          $ref: "#/components/schemas/before"
      additionalProperties: false
      required:
        - route
    rtpol.compare.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/rtpol.compare.output"
      required:
        - rtpol:output
      additionalProperties: false
    where.except:
      type: object
      properties:
        prefix-range:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.prefix-range"
        as-path:
          type: array
          items:
            type: string
          description: Expressions, as in an AS-path set.
        plain-as-path:
          type: boolean
          description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
        as-path-length:
          $ref: "#/components/schemas/rtpol.number-range"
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
          $ref: "#/components/schemas/rtpol.number-range"
        med:
          $ref: "#/components/schemas/rtpol.number-range"
        origin-validation:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.origin-validation"
        weight:
          $ref: "#/components/schemas/rtpol.number-range"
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
    search.input.where:
      type: object
      properties:
        prefix-range:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.prefix-range"
        as-path:
          type: array
          items:
            type: string
          description: Expressions, as in an AS-path set.
        plain-as-path:
          type: boolean
          description: The path is a sequence of one or more ASes, without AS 0, sets or confederation segments.
        as-path-length:
          $ref: "#/components/schemas/rtpol.number-range"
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
          $ref: "#/components/schemas/rtpol.number-range"
        med:
          $ref: "#/components/schemas/rtpol.number-range"
        origin-validation:
          type: array
          items:
            $ref: "#/components/schemas/rtpol.origin-validation"
        weight:
          $ref: "#/components/schemas/rtpol.number-range"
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
          $ref: "#/components/schemas/where.except"
          description: The routes that pass all these tests are left out.
      additionalProperties: false
    search.input:
      type: object
      properties:
        attachment-point:
          type: string
        apply-policy:
          type: string
          pattern: ^/
          description: An apply-policy container of any loaded module, such as a BGP neighbor's.
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        policy:
          type: array
          items:
            type: string
        default-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
          description: If it is not given, /evaluation/inline-default holds.
        local-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: Prepended by a set-as-path-prepend that names no AS.
        local-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
          description: The next hop that 'self' stands for.
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
          description: "Where to read the policy: <candidate> tries an uncommitted change."
        where:
          $ref: "#/components/schemas/search.input.where"
        result:
          $ref: "#/components/schemas/ietf-routing-policy.policy-result-type"
        after:
          $ref: "#/components/schemas/search.input.where"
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
    example:
      type: object
      properties:
        route:
          $ref: "#/components/schemas/evaluate.input.route"
        verdict:
          $ref: "#/components/schemas/before"
      additionalProperties: false
      required:
        - route
    search.output:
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
          $ref: "#/components/schemas/rtpol.revision"
        example:
          type: array
          items:
            $ref: "#/components/schemas/example"
          description: One for each statement that decides such a route, up to ten.
      additionalProperties: false
      required:
        - answer
    diff.input:
      type: object
      properties:
        attachment-point:
          type: string
        apply-policy:
          type: string
          pattern: ^/
          description: An apply-policy container of any loaded module, such as a BGP neighbor's.
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        policy:
          type: array
          items:
            type: string
        default-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
          description: If it is not given, /evaluation/inline-default holds.
        local-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: Prepended by a set-as-path-prepend that names no AS.
        local-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
          description: The next hop that 'self' stands for.
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        config:
          type: object
          additionalProperties: true
          description: Top-level nodes that replace those of the same name.
        where:
          $ref: "#/components/schemas/search.input.where"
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
    undecided:
      type: object
      properties:
        attachment-point:
          type: string
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        policy:
          type: string
        reason:
          type: string
      additionalProperties: false
    other-line:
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
    diff.output.difference:
      type: object
      properties:
        attachment-point:
          type: string
        direction:
          $ref: "#/components/schemas/rtpol.direction"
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
            $ref: "#/components/schemas/rtpol.prefix-range"
          description: The prefixes of these routes.
        more-prefix-ranges:
          type: boolean
          description: True where the ranges are too many to list them all.
        route:
          $ref: "#/components/schemas/evaluate.input.route"
          description: An example.
        before:
          $ref: "#/components/schemas/before"
        after:
          $ref: "#/components/schemas/before"
      additionalProperties: false
      required:
        - change
    diff.output.change:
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
    diff.output:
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
          $ref: "#/components/schemas/rtpol.revision"
        undecided:
          type: array
          items:
            $ref: "#/components/schemas/undecided"
          description: Each chain for which there is such a reason.
        other-line:
          type: array
          items:
            $ref: "#/components/schemas/other-line"
          description: "Where both sides are a router's text: each line that differs, may bear on routes, and is not modelled. The answer is then not 'same'."
        uncompared-lines:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: "Where only one side is a router's text: how many such lines it has. The answer says nothing of them."
        difference:
          type: array
          items:
            $ref: "#/components/schemas/diff.output.difference"
          description: All routes with one kind of change between one pair of deciding statements.
        change:
          type: array
          items:
            $ref: "#/components/schemas/diff.output.change"
          description: The highest nodes that differ, among those that the caller may read.
      additionalProperties: false
      required:
        - answer
    lint.input:
      type: object
      properties:
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
          description: "Where to read the policy: <candidate> tries an uncommitted change."
      additionalProperties: false
    finding:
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
    lint.output:
      type: object
      properties:
        finding:
          type: array
          items:
            $ref: "#/components/schemas/finding"
        skipped:
          type: array
          items:
            $ref: "#/components/schemas/skipped"
          description: What could not be checked. A lack of findings says nothing about it.
      additionalProperties: false
    origins.input:
      type: object
      properties:
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
          description: "Where to read the policy: <candidate> tries an uncommitted change."
        name:
          type: array
          items:
            type: string
          description: Of a policy or a set.
      additionalProperties: false
    policy.statement:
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
    policy:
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
            $ref: "#/components/schemas/policy.statement"
      additionalProperties: false
    set:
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
    origins.output:
      type: object
      properties:
        policy:
          type: array
          items:
            $ref: "#/components/schemas/policy"
        set:
          type: array
          items:
            $ref: "#/components/schemas/set"
      additionalProperties: false
    render.input:
      type: object
      properties:
        attachment-point:
          type: string
        apply-policy:
          type: string
          pattern: ^/
          description: An apply-policy container of any loaded module, such as a BGP neighbor's.
        direction:
          $ref: "#/components/schemas/rtpol.direction"
        policy:
          type: array
          items:
            type: string
        default-policy:
          $ref: "#/components/schemas/ietf-routing-policy.default-policy-type"
          description: If it is not given, /evaluation/inline-default holds.
        local-as:
          $ref: "#/components/schemas/ietf-inet-types.as-number"
          description: Prepended by a set-as-path-prepend that names no AS.
        local-address:
          $ref: "#/components/schemas/ietf-inet-types.ip-address-no-zone"
          description: The next hop that 'self' stands for.
        datastore:
          $ref: "#/components/schemas/ietf-datastores.datastore-ref"
          description: "Where to read the policy: <candidate> tries an uncommitted change."
        to:
          $ref: "#/components/schemas/rtpol.router-language"
        target:
          type: string
          description: Takes its language and its attachment points, so there can be no chain.
        name:
          type: string
          description: What the router is to call the chain.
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
                - to
            - required:
                - target
    render.output:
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
          $ref: "#/components/schemas/rtpol.revision"
      additionalProperties: false
      required:
        - text
    report-target.input:
      type: object
      properties:
        target:
          type: string
        applied-revision:
          $ref: "#/components/schemas/rtpol.revision"
          description: The last revision whose text the router took, or had already.
        last-error:
          type: string
          minLength: 1
          maxLength: 4000
          description: Why the router lacks the latest text. Absent once it has it.
      additionalProperties: false
      required:
        - target
    report-target.output:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
          description: The server's own, by which a router can tell that it has missed a commit.
      additionalProperties: false
    plan.input:
      type: object
      properties:
        config:
          type: object
          additionalProperties: true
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
    row:
      type: object
      properties:
        label:
          type: string
        text:
          type: string
      additionalProperties: false
    layout:
      type: object
      properties:
        heading:
          type: string
        row:
          type: array
          items:
            $ref: "#/components/schemas/row"
      additionalProperties: false
    refusal:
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
        layout:
          $ref: "#/components/schemas/layout"
          description: The message as a heading and labelled lines, where it has that form.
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
          $ref: "#/components/schemas/rtpol.revision"
        undecided:
          type: array
          items:
            $ref: "#/components/schemas/undecided"
          description: Each chain for which there is such a reason.
        other-line:
          type: array
          items:
            $ref: "#/components/schemas/other-line"
          description: "Where both sides are a router's text: each line that differs, may bear on routes, and is not modelled. The answer is then not 'same'."
        uncompared-lines:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: "Where only one side is a router's text: how many such lines it has. The answer says nothing of them."
        difference:
          type: array
          items:
            $ref: "#/components/schemas/diff.output.difference"
          description: All routes with one kind of change between one pair of deciding statements.
      additionalProperties: false
      required:
        - answer
    plan.output:
      type: object
      properties:
        answer:
          type: string
          enum:
            - unchanged
            - changed
            - refused
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        etag:
          type: string
          description: Over RESTCONF, the entity tag of <running> at that revision.
        unconfirmed:
          type: boolean
          description: True if that revision will be undone unless it is confirmed.
        change:
          type: array
          items:
            $ref: "#/components/schemas/diff.output.change"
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
            $ref: "#/components/schemas/refusal"
        routes:
          $ref: "#/components/schemas/routes"
        new-points:
          $ref: "#/components/schemas/routes"
          description: How they differ from points that reject every route.
      additionalProperties: false
      required:
        - answer
    apply.input:
      type: object
      properties:
        config:
          type: object
          additionalProperties: true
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
        comment:
          $ref: "#/components/schemas/rtpol.comment"
        confirm-timeout:
          type: integer
          minimum: 1
          maximum: 4294967295
          description: Makes it a confirmed commit, which 'confirm' ends.
      additionalProperties: false
      required:
        - config
    apply.output:
      type: object
      properties:
        answer:
          type: string
          enum:
            - unchanged
            - changed
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        etag:
          type: string
          description: Over RESTCONF, the entity tag of <running> at that revision.
        unconfirmed:
          type: boolean
          description: True if that revision will be undone unless it is confirmed.
        change:
          type: array
          items:
            $ref: "#/components/schemas/diff.output.change"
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
    confirm.input:
      type: object
      properties:
        cancel:
          type: boolean
          description: Undoes the commit instead.
      additionalProperties: false
    confirm.output:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
      additionalProperties: false
    rollback.input:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        comment:
          $ref: "#/components/schemas/rtpol.comment"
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
    revisions.output.commit:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
        time:
          $ref: "#/components/schemas/ietf-yang-types.date-and-time"
        user:
          type: string
        comment:
          $ref: "#/components/schemas/rtpol.comment"
        change:
          type: array
          items:
            $ref: "#/components/schemas/diff.output.change"
          description: The highest nodes that differ, among those that the caller may read.
        more-changes:
          type: integer
          minimum: 0
          maximum: 4294967295
          description: How many there are beyond the 50 that are listed.
        changes-unknown:
          type: boolean
          description: True if the revision before this one is not kept.
      additionalProperties: false
      required:
        - revision
    revisions.output:
      type: object
      properties:
        revision:
          $ref: "#/components/schemas/rtpol.revision"
          description: The current one.
        commit:
          type: array
          items:
            $ref: "#/components/schemas/revisions.output.commit"
      additionalProperties: false
      required:
        - revision
    ietf-netconf.commit.input:
      type: object
      properties:
        ietf-netconf:input:
          $ref: "#/components/schemas/commit.input"
      required:
        - ietf-netconf:input
      additionalProperties: false
    ietf-netconf.cancel-commit.input:
      type: object
      properties:
        ietf-netconf:input:
          $ref: "#/components/schemas/cancel-commit.input"
      required:
        - ietf-netconf:input
      additionalProperties: false
    ietf-nmda-compare.compare.input:
      type: object
      properties:
        ietf-nmda-compare:input:
          $ref: "#/components/schemas/compare.input"
      required:
        - ietf-nmda-compare:input
      additionalProperties: false
    ietf-nmda-compare.compare.output:
      type: object
      properties:
        ietf-nmda-compare:output:
          $ref: "#/components/schemas/compare.output"
      required:
        - ietf-nmda-compare:output
      additionalProperties: false
    rtpol.evaluate.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/evaluate.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.evaluate.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/evaluate.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.evaluate-batch.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/evaluate-batch.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.evaluate-batch.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/evaluate-batch.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.search.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/search.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.search.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/search.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.diff.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/diff.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.diff.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/diff.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.lint.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/lint.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.lint.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/lint.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.origins.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/origins.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.origins.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/origins.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.render.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/render.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.render.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/render.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.report-target.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/report-target.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.report-target.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/report-target.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.plan.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/plan.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.plan.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/plan.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.apply.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/apply.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.apply.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/apply.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.confirm.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/confirm.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.confirm.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/confirm.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.rollback.input:
      type: object
      properties:
        rtpol:input:
          $ref: "#/components/schemas/rollback.input"
      required:
        - rtpol:input
      additionalProperties: false
    rtpol.rollback.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/confirm.output"
      required:
        - rtpol:output
      additionalProperties: false
    rtpol.revisions.output:
      type: object
      properties:
        rtpol:output:
          $ref: "#/components/schemas/revisions.output"
      required:
        - rtpol:output
      additionalProperties: false
