FROM python:3.11-slim AS build
RUN python -m venv /opt/rbcweb
COPY . /source
RUN /opt/rbcweb/bin/pip install --no-cache-dir --constraint /source/constraints.txt "/source[s3]"

FROM python:3.11-slim
COPY --from=build /opt/rbcweb /opt/rbcweb
RUN useradd --uid 10001 --create-home rbcweb && install --directory --owner rbcweb --group rbcweb /data
ENV PATH=/opt/rbcweb/bin:$PATH PYTHONUNBUFFERED=1 RBCWEB_DATA_DIR=/data
USER rbcweb
WORKDIR /home/rbcweb
VOLUME /data
EXPOSE 8000
CMD ["gunicorn", "rbcweb.wsgi", "--config", "python:rbcweb.gunicorn", "--bind", "0.0.0.0:8000", "--workers", "2", "--threads", "8", "--no-control-socket"]
