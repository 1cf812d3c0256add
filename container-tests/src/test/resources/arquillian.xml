<?xml version="1.0" encoding="UTF-8"?>
<!-- The pom chooses one of these through arquillian.launch, and sets the properties. -->
<arquillian xmlns="http://jboss.org/schema/arquillian">
  <container qualifier="payara">
    <configuration>
      <property name="microJar">../launcher/target/payara-micro.jar</property>
      <property name="randomHttpPort">false</property>
      <property name="autoBindHttp">false</property>
      <property name="startupTimeoutInSeconds">300</property>
      <property name="cmdOptions">${server.options}</property>
      <property name="extraMicroOptions">--nohazelcast --disablephonehome --port ${http.port} --prebootcommandfile ../server-config/payara/preboot.txt --postbootcommandfile ../server-config/payara/postboot.txt</property>
    </configuration>
  </container>
  <container qualifier="wildfly">
    <configuration>
      <property name="jbossHome">${wildfly.home}</property>
      <property name="setupCleanServerBaseDir">true</property>
      <property name="cleanServerBaseDir">target/wildfly-base</property>
      <property name="managementPort">${management.port}</property>
      <property name="startupTimeoutInSeconds">300</property>
      <property name="javaVmArguments">${server.options} -Djboss.http.port=${http.port} -Djboss.https.port=${https.port} -Djboss.management.http.port=${management.port}</property>
    </configuration>
  </container>
</arquillian>
